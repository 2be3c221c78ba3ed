/** The tuning numbers of the propagators. */

export const PROPAGATOR_PARAMS = {};
