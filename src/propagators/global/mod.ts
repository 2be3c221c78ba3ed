import type { Catalogue } from "../catalogue.ts";
import { DistinctLists } from "./distinct_lists.ts";
import { DistinctMatching } from "./distinct_matching.ts";
import { DistinctValues } from "./distinct_values.ts";

/** The propagators of the global constraints. */
export const GLOBAL_PROPAGATORS = {
  distinctLists: DistinctLists,
  distinctMatching: DistinctMatching,
  distinctValues: DistinctValues,
} satisfies Catalogue;
