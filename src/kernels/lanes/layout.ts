/**
 * What the lanes kernel and its wrapper agree on. Both import this file.
 *
 * A *program* is a run of constraints, in words. Each has a header, then its scope, then the
 * parameters of its kind, which the kernel's file for that kind describes.
 */

export const LANES = 128;
/** The most tests that share a lane. */
export const MAX_CROWD = 64;

/** The bytes of the records of a variable, of one side of a relation, and of a matched variable. */
export const VARIABLE_BYTES = 128;
export const SIDE_BYTES = 32;
export const COLUMN_BYTES = 80;
/** The bytes of a slot of the scratch: two masks. */
export const SLOT_SHIFT = 5;
export const SLOT_BYTES = 1 << SLOT_SHIFT;

/** The words of the report: the failed lanes, the undecided ones, and the list of tests. */
export const FAILED = 0;
export const UNDECIDED = 4;
export const TESTS = 8;

/** The words of a constraint's header. The kernel owns those before `KIND`. */
export const KIND = 5;
/** 1 if what the constraint removes need not wake it. */
export const IDEMPOTENT = 6;
/**
 * A bit for each position that wakes the constraint only when it is fixed. The top bit stands for
 * all the positions from 31 on.
 */
export const STRICT = 7;
export const ARITY = 8;
/** The words of the whole constraint. */
export const LENGTH = 9;
export const HEADER_WORDS = 10;

/** The kinds that have nothing to do in a lane where two strict positions are open. */
export const GUARD = 0;
export const DIAGRAM = 1;
export const OUTSIDE = 2;
/** The other kinds. */
export const AT_MOST = 3;
export const TUPLES = 4;
export const ELEMENT = 5;
export const EQUAL = 6;
export const DIFFERENCE = 7;
export const EXTREMUM = 8;
export const LEX = 9;
/** The kinds that go first. */
export const LINKS = 10;
export const CLAUSE = 11;
export const ELIMINATION = 12;
/** The kind that goes last. */
export const MATCHING = 13;
