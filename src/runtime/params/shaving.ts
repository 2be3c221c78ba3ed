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
  /** The configurator lists solutions for this much work, before it tests a long domain's values. */
  enumerationWork: 1e8,
};
