/** The tuning numbers of the worker pool. */

export const POOL_PARAMS = {};
