/** The tuning numbers of the linear relaxation. */

export const RELAXATION_PARAMS = {};
