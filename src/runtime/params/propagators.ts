/** The tuning numbers of the propagators. */

export const PROPAGATOR_PARAMS = {
  /**
   * In search, a longer allDifferent or channel removes values only at bounds. To remove each value
   * from each variable takes time and memory in the square of the length.
   */
  longList: 1024,
  /** How many open terms of such a list have their bounds kept on free values at all times. */
  longListFront: 4,
  /** From this length on, an allDifferent asks for bitsets on domains that would be wide. */
  bitsFromLength: 256,
  /** With more values for each term than this, a search does without the matching. */
  matchingValuesPerTerm: 64,
  /** From this length on, an allDifferent without the matching looks for Hall intervals. */
  hallIntervalsFrom: 4,
  /** The most work on the subset sums of a packing's bins in one call: at the root, and below it. */
  subsetSumRootWork: 1e6,
  subsetSumWork: 2000,
  /** A rationed filter runs in vain this often before it first sits out a call. */
  backoffGrace: 32,
  /** Each so many more fruitless runs lengthen its pause by one call. */
  backoffMissesPerSkip: 4,
  /** Fruitless runs beyond these no longer lengthen it. */
  backoffMaxMisses: 1024,
  /** It sits out the rest of a node after this many calls there. */
  backoffCallsPerNode: 64,
  /** Up to this length, a count reads its whole list rather than be told what changed. */
  countShortList: 6,
  /** Up to this many counted values, their absence is explained one by one. */
  countFewValues: 8,
  /** Two domains that overlap over more values are explained whole, and not value by value. */
  disjointMaxOverlap: 64,
  /** With more values in a column, masks would be mostly zeros, and the tuples are read instead. */
  tableMaskedValues: 256,
  /** A column whose masks take no more words has them, however many values it has. */
  tableMaskedWords: 1 << 13,
  /** With more words in its masks, a table explains tuple by tuple, and not by sets of them. */
  tableExplainedWords: 1 << 13,
  /** The most steps of an expression that one explanation may evaluate to leave bounds out. */
  expressionExplainSteps: 2000,
  /** How often an explanation halves the room by which it might weaken a bound that it needs. */
  expressionWeakenings: 3,
};
