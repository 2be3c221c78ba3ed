/** The tuning numbers of shaving. */

export const SHAVING_PARAMS = {
  /** A test that is a search first restarts after this many failures. */
  testFirstCutoff: 256,
  /** It may fail this many times as often as the longest refutation so far before it restarts. */
  testCutoffMargin: 4,
  /** A search prefers untested values until it has failed this often. */
  untestedPatience: 32,
  /** The failures allowed below depth k, while a test looks for a lucky solution. */
  greedyPatience: 4,
  /** The further failures allowed while it extends its node by unprocessed variables. */
  coverPatience: 16,
  /** The failures allowed in each try for a solution after weak k-SAC has closed. */
  luckPatience: 256,
  /** After this many failures, inverse consistency turns to the kernel search if that suits. */
  kernelTestFailures: 50,
  /** The configurator lists solutions for this much work, before it tests a long domain's values. */
  enumerationWork: 1e8,

  /** A test that has failed this often is remembered, and helped by a search of the hard variables. */
  longTestFailures: 32,
  /** After each restart, that search gets this many times the work of the run before. */
  hardSearchShare: 4,

  /** The hard variables are chosen anew ever more rarely, since the arena frees nothing. */
  hardReviewGrowth: 2,
  /** A larger share of the variables saves too little on each node. */
  maxHardShare: 0.5,

  /** A smaller domain has too few values between its ends to gain from testing those first. */
  endsLeastSize: 16,
  /** A sweep of the ends starts only if a bound is this many times as likely to fail as any value. */
  endsLeastBias: 3,
  /** The ordinary tests before a sweep, for each end. Each futile sweep multiplies them. */
  endsPatience: 4,
  /** A variable that has just lost many of the values tested gets this many times as many. */
  endsGrowth: 4,

  /** A smaller domain is not worth renumbering for the lanes, with a copy of its relations. */
  leastRenumbered: 64,

  /** How many values of a new variable are tested first, where the lanes may give tests up. */
  laneScouts: 4,

  /** A trial of more or fewer tests in a lane must cost less than this share for each value to win. */
  crowdMargin: 0.85,
  /** A crowded batch may take this many times the work of the heaviest recent one. */
  crowdOverrun: 4,

  /** After SAC, a network gets no try for a solution if it has more values, or took more work. */
  luckyValues: 2048,
  luckyWorkBefore: 300_000,
  /** All tries together end after this much `store.work`, or this many misses. */
  luckyWork: 60_000,
  luckyMisses: 8,

  /** A greedy branch ends after this many open variables in a row that have no due value. */
  barrenVariables: 64,
  /** A variable with this many values, whose bound fails, has intervals tested at that end. */
  leastGallopSize: 16,

  /** The work of the lanes before the greedy branches, whose code is cold, are first tried. */
  lanesHeadStart: 15_000_000,
  /** The cheaper of the two does this many times the work of the other. */
  testerLead: 32,
  /** The branches lead while a test costs them less than this share. Their work is the rougher count. */
  branchesMargin: 0.4,
};
