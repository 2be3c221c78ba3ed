/** The tuning numbers of shaving. */

export const SHAVING_PARAMS = {};
