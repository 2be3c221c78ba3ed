/** The tuning numbers of the search. Work is counted in units of about ten nanoseconds. */

export const SEARCH_PARAMS = {
  /** Each strategy's part of the work, beside the restarts' 1. */
  learningShare: 0.9,
  lnsShare: 7,
  coresShare: 1,
  subproblemShare: 20,
  localShare: 2,
  probingShare: 0.5,
  repairShare: 8,
  planShare: 1,
  /** What is left of the shares of learning and local search where the kernels hold the model. */
  shareBesideKernels: 0.25,
  /** The work that each strategy waits before its first turn. Repairing a hint goes before all. */
  restartsDelay: 0,
  learningDelay: 3e6,
  learningDelayWithoutCost: 6e6,
  lnsDelay: 2e6,
  coresDelay: 8e6,
  subproblemDelay: 5e5,
  localDelay: 4e6,
  probingDelay: 5e6,
  repairLead: 1e7,
  planDelay: 0,
  /** Further waiting for each constraint: to build a network, and to set up a local search. */
  replicaWork: 400,
  localWork: 700,
  /** Scales the waiting of all but the restarts. */
  delayScale: 1,
  /** How much the first two threads favour their halves of the portfolio, and others their one. */
  threadLean: 3,
  specialityLean: 12,

  /** The first descents break ties in the model's order, and later ones at random. */
  plainDescents: 9,
  /** Of this many descents, a few at the start are greedy. */
  greedyCycle: 50,
  /** Of this many descents, two resume from the values at which earlier ones stopped. */
  phaseCycle: 5,
  /** A variable with at least this many values may be a point in time. */
  manyValues: 40,
  /** Of a larger domain, about this many values are tried for their cost. */
  cheapestTrials: 24,

  /** What each failure leaves of the activity of all earlier ones. */
  activityDecay: 0.92,
  /** The learner assigns a domain of up to this many values, and splits a larger one. */
  fewValues: 16,
  /** In the choice of a variable, one that is split counts as having this many values. */
  splitSize: 4,
  /** Learning loses weight as its clauses grow beyond this glue or size, down to the least. */
  goodGlue: 14,
  goodClauseSize: 120,
  leastLearningWeight: 0.05,

  /** A repair tries this many failures, and then lets go of this share of the hint. */
  repairFailures: 300,
  repairLoosening: 0.1,
  /** It has its whole share for this much work. */
  repairGrace: 3e7,

  /** Of objectives in order, each but the last may take this share of the time that is left. */
  stageShare: 0.6,

  /** How many sums of cores there is room for: for each term of the cost, and besides. */
  sumsPerCostTerm: 3,
  spareSums: 2000,
  /** After a solution, the least weight of an assumed term falls at least by this factor. */
  stratumFall: 0.7,
  /** The work spent on making one core smaller, and the failures for each try. */
  coreMinimisingWork: 1e6,
  coreMinimisingFailures: 5,
  /** Core-guided search has its whole share if it should end in this many times its work so far. */
  corePatience: 3,
  /** It also has for this much work at first, and never less than the least weight. */
  coreGrace: 1e7,
  leastCoreWeight: 0.1,

  /** Its weight falls to the least once this part of its work has passed without a record. */
  lnsMemory: 0.6,
  lnsLeastWeight: 0.22,
  /** How many failures one neighbourhood may take. */
  lnsFailures: 30,
  /** After this many neighbourhoods without a gain, a worse solution is accepted. */
  lnsPatience: 300,
  /** The chances that a stuck search returns to the best, and that a move may keep the cost. */
  lnsReturn: 0.3,
  lnsDrift: 0.7,
  /** How many roles of variables are tried as those to keep, and the work to find a set that decides. */
  lnsRoles: 3,
  lnsGroupingWork: 2e7,
  /** Constraints on more variables say little about which of them belong together. */
  lnsLinkingScope: 200,
  /** What survives of an arm's past each time it is played, and the effort that is spread evenly. */
  banditMemory: 0.98,
  banditExploration: 0.3,

  /** The work that a question about a conflict gets at first, and the factor by which that grows. */
  explainWork: 2e6,
  explainGrowth: 3,
  /** The most work of a question grows once this many constraints have been put off. */
  explainPutOff: 8,
  /** Model rotation: the checks without a gain, the visits of a constraint, the largest domain. */
  rotationChecks: 1e5,
  rotationVisits: 4,
  rotationValues: 256,

  /** The work of one turn of singleton tests. */
  probingTurnWork: 2e5,
};
