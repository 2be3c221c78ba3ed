import type { Catalogue } from "../catalogue.ts";
import { AtMost } from "./at_most.ts";
import { Clauses } from "./clauses.ts";
import { CompactTable } from "./compact_table.ts";
import { ConflictTable } from "./conflict_table.ts";
import { Difference } from "./difference.ts";
import { Element } from "./element.ts";
import { Equal, ReifiedEqual } from "./equal.ts";
import { Expression } from "./expression.ts";
import { Extremum } from "./extremum.ts";
import { ForwardCheck } from "./forward_check.ts";
import { Member } from "./member.ts";
import { ReifiedSum, SumInside, SumOutside } from "./sum.ts";
import { TinyTable } from "./tiny_table.ts";

/** The propagators of tables, expressions, sums and elements. */
export const BASIC_PROPAGATORS = {
  atMost: AtMost,
  clauses: Clauses,
  conflicts: ConflictTable,
  difference: Difference,
  element: Element,
  equal: Equal,
  expression: Expression,
  extremum: Extremum,
  member: Member,
  predicate: ForwardCheck,
  reifiedEqual: ReifiedEqual,
  reifiedSum: ReifiedSum,
  sumInside: SumInside,
  sumOutside: SumOutside,
  table: CompactTable,
  tinyTable: TinyTable,
} satisfies Catalogue;
