/** Puts one constraint of any kind on the sheet, with the constraints inside it. */

import { satisfies } from "../../../model/check.ts";
import type { Constraint } from "../../../model/constraint.ts";
import { scopeOf } from "../../../model/scope.ts";
import { operation } from "../../../model/term.ts";
import { boundsOf } from "../../../model/term_bounds.ts";
import { REIFICATIONS } from "../syntax.ts";
import { type PlainKind, refute, WRITERS } from "./constraints.ts";
import { attribute, block, withAttributes } from "./markup.ts";
import { writeLanguages, writeTables } from "./relations.ts";
import type { Sheet } from "./sheet.ts";
import { tabulated } from "./tables.ts";

export function writeConstraint(constraint: Constraint, sheet: Sheet, arity?: number): void {
  if ((arity ?? scopeOf(constraint).size) === 0) {
    return satisfies(constraint, []) ? undefined : refute(sheet);
  }
  switch (constraint.kind) {
    case "predicate": {
      const { list } = constraint;
      const table = tabulated(constraint, sheet.domains);
      return writeTables([{ kind: "extension", list, table, supports: true }], sheet, false);
    }
    case "extension":
      return writeTables([constraint], sheet, false);
    case "regular":
    case "mdd":
      return writeLanguages([constraint], sheet);
    case "logic":
      return writeLogic(constraint, sheet);
    case "reified":
      return writeReified(constraint, sheet);
    default:
      return writePlain(constraint, sheet);
  }
}

function writePlain<Kind extends PlainKind>(constraint: Constraint<Kind>, sheet: Sheet): void {
  const kind: Kind = constraint.kind;
  const element = WRITERS[kind](constraint, sheet);
  if (element) sheet.add(element);
}

function writeLogic({ op, parts }: Constraint<"logic">, sheet: Sheet): void {
  if (parts.length === 1 && op === "iff") return;
  if (op === "and" || (parts.length === 1 && op !== "not")) {
    for (const part of parts) writeConstraint(part, sheet);
  } else sheet.add(block(op, ...parts.map((part) => elementOf(part, sheet))));
}

function writeReified({ constraint, literal, mode }: Constraint<"reified">, sheet: Sheet): void {
  const [low, high] = boundsOf(literal);
  const name = sheet.name(low >= 0 && high <= 1 ? literal : operation("ne", literal, 0));
  const [key] = Object.entries(REIFICATIONS).find(([, each]) => each === mode)!;
  let element = elementOf(constraint, sheet);
  if (/^[^>]* h?reified(By|From|To)=/.test(element)) element = block("and", element, element);
  sheet.add(withAttributes(element, attribute(key, name, "")));
}

function elementOf(constraint: Constraint, sheet: Sheet): string {
  return sheet.capture(() => writeConstraint(constraint, sheet));
}
