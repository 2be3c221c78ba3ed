/** What can happen to a domain, as bits. A propagator names those that wake it. */

/** Some value was removed. */
export const ON_ANY = 1;
/** The minimum rose. */
export const ON_MIN = 2;
/** The maximum fell. */
export const ON_MAX = 4;
/** One value is left. A bound has moved too. */
export const ON_FIXED = 8;
export const ON_BOUNDS = ON_MIN | ON_MAX;
