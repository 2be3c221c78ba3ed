/** The tuning numbers of scheduling. */

export const SCHEDULING_PARAMS = {};
