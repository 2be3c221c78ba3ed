/** The tuning numbers of local search. */

export const LOCAL_PARAMS = {
  /** After this much work without a record, half of its weight is left, but never under the least. */
  localPatience: 1.5e7,
  leastLocalWeight: 0.02,
  /** It gives up after this many solutions in a row that the network refuses. */
  localRefusals: 20,
  /** Before a first solution, it keeps this weight over the fewest violations seen, up to the most. */
  localHope: 0.8,
  mostLocalHope: 0.4,
  /** Afterwards it keeps up to this weight while within a move, and this share, of the best cost. */
  localTrailingWeight: 0.3,
  localMargin: 0.02,

  /** A round ends after this much work without a record, and some for each variable. It grows. */
  localStall: 2e6,
  localStallPerVariable: 1000,
  localStallGrowth: 1.15,

  /** A wide table with up to this many cells that are no star is a disjunction of its rows. */
  localTableLiterals: 128,
  /** A function with up to this many cells is looked up: that is quicker, and tells its values. */
  localLookupCells: 512,
  /** At how many assignments an exchange must make no difference, to count as a symmetry. */
  localSymmetryTests: 4,
  /** The most passes that sort a solution into the order that was waived. */
  localSortingPasses: 1000,

  /** Up to this many values are drawn with equal chances. */
  localFewValues: 24,
  /** Random draws: of a variable to exchange with, of a value's holder, and of a term to blame. */
  localPartnerDraws: 4,
  localHolderDraws: 3,
  localBlameDraws: 64,

  /** How many variables a step of breakout draws at most, and after how many trials it stops. */
  breakoutDraws: 16,
  breakoutTrials: 100,
  /** A variable that has moved rests for up to this many steps. */
  breakoutTenure: 3,
  /** In each manner of walking, the chance that a move without gain raises a penalty's weight. */
  patientImpatience: 0.04,
  briskImpatience: 0.3,
  restlessImpatience: 0.5,
  /** The chances that a restless step must lower its own penalty, and that it takes harm. */
  restlessInsistence: 0.9,
  restlessDaring: 0.3,

  /** Shares of the harmful moves that are taken: a cooling goes from hot or mild to cold. */
  annealingHot: 0.2,
  annealingMild: 0.01,
  annealingCold: 0.001,
  /** The work of the first mild cooling, and how much longer the hot one after it is. */
  firstCooling: 1e6,
  hotCoolingLength: 3,
  /** By how much one harmful move that is taken lowers the temperature. */
  annealingFeedback: 0.02,
  /** How often a move starts from a violated penalty, and how often it is an exchange by choice. */
  annealingFocus: 0.3,
  annealingExchange: 0.5,
  /** The weight that a violated penalty gains, or else the cost, while each variable is tried once. */
  annealingPenaltyGain: 0.4,
  annealingCostGain: 0.07,

  /** A kernel search for one solution runs alone for this many steps: on small trees it is as quick. */
  stepsBeforeWalking: 150,
  /** It then takes this many steps after each turn of the walk. */
  stepsPerWalk: 2,
};
