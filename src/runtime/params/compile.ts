/** The tuning numbers of compiling. */

export const COMPILE_PARAMS = {
  /** In search, an interval with more values is held as bounds. */
  wideAboveInSearch: 1 << 10,
  /** The same where the strength of propagation is part of the result, as in shaving. */
  wideAboveInShaving: 1 << 16,
  /** A longer sum is kept up to date instead of being added up at each call. */
  shortSumTerms: 12,
};
