/** The tuning numbers of the linear relaxation. Work is in the unit of `store.work`. */

export const RELAXATION_PARAMS = {
  /** The relaxation's part of the portfolio's work, beside the restarts' 1, where it pays most. */
  lpShare: 8,
  /** The work that it waits before its first turn. */
  lpDelay: 2e6,
  /** The same two without a cost, where it can only refute, and seldom does. */
  lpShareWithoutCost: 0.4,
  lpDelayWithoutCost: 1.5e7,
  /** It has its whole share for this much work, and later no less than the least weight. */
  lpGrace: 1e7,
  lpLeastWeight: 0.005,
  /** Rounds of cuts end after this many in a row that gained less than this part of the gap. */
  lpIdleRounds: 4,
  lpLeastGain: 0.005,
  /** Later rounds of cuts, neighbourhoods and trial branches each get this part of its work. */
  lpCutShare: 0.1,
  lpNeighbourhoodShare: 0.2,
  lpTrialShare: 0.2,
  /** The most work for one trial branch. */
  lpTrialWork: 30_000,
  /** A branch is taken to gain at least this share of the mean gain. */
  lpLeastBranchGain: 0.01,
  /** The upper branch goes first if the fraction is above this. */
  lpRoundUpFrom: 0.4,
  /** How many failures one neighbourhood may take. */
  lpNeighbourhoodFailures: 100,
  /** The factor by which the kept part of a neighbourhood shrinks or grows. */
  lpNeighbourhoodStep: 0.93,
  /** A column's branches are tried until each was seen this often, for so many columns at a node. */
  lpReliability: 2,
  lpTrials: 8,
  /** How much recent conflicts count in the choice of a branch, beside pseudo-costs. */
  lpConflictWeight: 1,
  /** The failures that its first descent may meet. */
  lpFirstCutoff: 100,
  /** The growth of that number, and the work that counts as one failure. */
  lpCutoffGrowth: 1.5,
  lpWorkPerFailure: 5e4,

  /** The program takes in no more constraints once it has this many coefficients. */
  lpMaxEntries: 400_000,
  /** A variable with more values does not get a column for each. */
  lpMaxValues: 300,
  /** A table with more tuples does not get a column for each. */
  lpMaxTuples: 256,
  /** The most that one call of the propagator spends on the simplex method. */
  lpWorkPerCall: 300_000,
  /** So many violated rows, or cuts, are taken in at once. */
  lpRowsPerRound: 200,
  /** A row leaves the simplex method after it has been slack for this many solves. */
  lpRowPatience: 100,
  /** The same for a cut. */
  lpCutPatience: 6,
  /** A cut outside the simplex method is forgotten once it has held at this many points. */
  lpCutLife: 100,
  /** The most that each kind of cut spends in one round. */
  lpWorkPerCuts: 2e6,
  /** 1 to look for cliques and implied bounds. */
  lpCliqueCuts: 1,
  /** 1 to round single rows, which gives cover cuts too. */
  lpRoundingCuts: 1,
  /** How many rows of the tableau are rounded in one round. */
  lpGomoryCuts: 50,
  /** A Gomory cut has at most this many terms, and a tenth of the columns. */
  lpMaxCutSize: 100,
  /** Cuts of patterns: the most rounds, the work of one, and the most weights and capacities. */
  lpPatternRounds: 3,
  lpWorkPerPatterns: 1e7,
  lpMaxPrices: 200,

  /** Rows are solved as knapsacks if no more than this many bind. One alone gets this much work. */
  knapsackRows: 6,
  knapsackWork: 3e7,
};
