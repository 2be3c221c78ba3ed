/** What some propagators can hold. Lowering reads it here, without loading their code. */

/** How far the largest value of either variable of a difference may be from the smallest. */
export const MAX_DIFFERENCE_SPAN = 1024;

/** How many values the variables of a tiny table may have in all. */
export const MAX_TINY_VALUES = 12;
