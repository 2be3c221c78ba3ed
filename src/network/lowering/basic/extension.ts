import type { Constraint } from "../../../model/constraint.ts";
import type { Draft } from "../draft.ts";
import { postTable } from "./tables.ts";

export function lowerExtension(
  { list, table, supports }: Constraint<"extension">,
  draft: Draft,
): void {
  postTable(list.map((term) => draft.variableOf(term)), table, supports, draft);
}
