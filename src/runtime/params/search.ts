/** The tuning numbers of the engine and the search. */

export const SEARCH_PARAMS = {
  /** Scales the work that each member of the portfolio waits before its first turn. */
  delayScale: 1,
  /** The work that the restarts wait, which lets the other members go first. */
  restartsDelay: 0,
};
