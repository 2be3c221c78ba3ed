/** The tuning numbers of the engine and the search. */

export const SEARCH_PARAMS = {};
