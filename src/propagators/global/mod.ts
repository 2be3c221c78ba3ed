import type { Catalogue } from "../catalogue.ts";

/** The propagators of the global constraints. */
export const GLOBAL_PROPAGATORS = {} satisfies Catalogue;
