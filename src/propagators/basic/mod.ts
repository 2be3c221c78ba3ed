import type { Catalogue } from "../catalogue.ts";

/** The propagators of tables, expressions, sums and elements. */
export const BASIC_PROPAGATORS = {} satisfies Catalogue;
