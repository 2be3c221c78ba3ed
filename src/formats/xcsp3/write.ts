import { satisfies } from "../../model/check.ts";
import type { Automaton, Constraint, Table } from "../../model/constraint.ts";
import type { Instance, Objective } from "../../model/instance.ts";
import { interval, type Ranges, sizeOf } from "../../model/ranges.ts";
import { scopeOf } from "../../model/scope.ts";
import type { Variable } from "../../model/term.ts";
import { remember } from "../../runtime/remember.ts";
import { type PlainKind, refute, WRITERS } from "./writer/constraints.ts";
import { declarationLines } from "./writer/declarations.ts";
import { block, escaped, indented, tag } from "./writer/markup.ts";
import { narrowByTables } from "./writer/narrowing.ts";
import { writeLanguages, writeTables } from "./writer/relations.ts";
import { Sheet } from "./writer/sheet.ts";
import { tabulated } from "./writer/tables.ts";

const CONSTRAINTS_PER_STEP = 256;

/**
 * The instance as XCSP3, in pieces; some are empty, and only let the caller pause. With `domains`,
 * by variable id, it is the instance reduced to those. Whatever cannot be written is refused before
 * the first character.
 */
export function* writeXcsp3(instance: Instance, domains?: readonly Ranges[]): Iterable<string> {
  const { objective, decisionHint, symbols } = instance;
  let sheet = new Sheet(instance, domains);
  if (sheet.domains.some((domain) => domain.length === 0)) refute(sheet);
  else yield* writeConstraints(instance, sheet, domains !== undefined);
  if (objective?.list.length === 0 && /imum$/.test(objective.type)) refute(sheet);
  if (sheet.unsatisfiable) sheet = contradiction(instance);
  const aim = objective && objectiveText(objective, sheet);
  sheet.flush();

  yield `<instance format="XCSP3" type="${objective ? "COP" : "CSP"}">\n`;
  if (symbols.length > 0 && !sheet.symbols) {
    const codes = symbols.map((symbol, value) =>
      `${value} = ${escaped(symbol).replace(/-(?=-)/g, "- ")}`
    );
    yield `  <!-- Symbols are written as integers: ${codes.join(", ")} -->\n`;
  }
  yield "  <variables>\n";
  yield* declarationLines(sheet, instance.variables.length);
  yield "  </variables>\n  <constraints>\n";
  for (const piece of sheet.pieces) yield* typeof piece === "string" ? [piece] : piece;
  yield "  </constraints>\n";
  if (aim) yield indented(block("objectives", aim), 1);
  const hinted = decisionHint?.filter((variable) => sheet.mentioned.has(variable)) ?? [];
  if (hinted.length > 0) {
    yield indented(block("annotations", tag("decision", sheet.variables(hinted))), 1);
  }
  yield "</instance>\n";
}

function* writeConstraints(instance: Instance, sheet: Sheet, reduced: boolean): Iterable<string> {
  if (reduced) narrowByTables(instance, sheet);
  const sharers = new Map<Table | Automaton, Constraint[]>();
  for (const constraint of instance.constraints) {
    const shared = sharedBy(constraint);
    if (shared) remember(sharers, shared, () => []).push(constraint);
  }
  const constrained = new Set<Variable>();
  for (const [i, constraint] of instance.constraints.entries()) {
    const scope = scopeOf(constraint);
    for (const variable of scope) constrained.add(variable);
    const shared = sharedBy(constraint);
    if (shared) {
      const users = sharers.get(shared);
      if (!users) continue;
      sharers.delete(shared);
      if (constraint.kind === "extension") {
        writeTables(users as Constraint<"extension">[], sheet, reduced);
      } else writeLanguages(users as Constraint<"regular" | "mdd">[], sheet);
    } else if (scope.size === 0) {
      if (!satisfies(constraint, [])) refute(sheet);
    } else if (constraint.kind === "predicate") {
      const table = tabulated(constraint, sheet.domains);
      writeTables(
        [{ kind: "extension", list: constraint.list, table, supports: true }],
        sheet,
        false,
      );
    } else writePlain(constraint as Constraint<PlainKind>, sheet);
    if (shared || i % CONSTRAINTS_PER_STEP === 0) yield "";
  }
  // Other solvers give no value to a variable in no constraint, and the original needs one.
  for (const variable of constrained) {
    if (!sheet.mentioned.has(variable)) sheet.member(variable, variable.domain);
  }
}

function sharedBy(constraint: Constraint): Table | Automaton | undefined {
  if (!("table" in constraint || "automaton" in constraint) || constraint.list.length === 0) {
    return undefined;
  }
  return "table" in constraint ? constraint.table : constraint.automaton;
}

function writePlain<Kind extends PlainKind>(constraint: Constraint<Kind>, sheet: Sheet): void {
  const kind: Kind = constraint.kind;
  const element = WRITERS[kind](constraint, sheet);
  if (element) sheet.add(element);
}

/** The declared variables under `x < y` and `y < x`: XCSP3 has no empty domain or table. */
function contradiction(instance: Instance): Sheet {
  const sheet = new Sheet(
    instance,
    instance.variables.map(({ domain }) => domain.length > 0 ? domain : [0, 0]),
  );
  const pair = instance.variables.filter(({ symbolic, domain }) => !symbolic && sizeOf(domain) > 1);
  while (pair.length < 2) pair.push(sheet.newVariable(interval(0, 1)));
  sheet.intension({ op: "lt", args: [pair[0], pair[1]] });
  sheet.intension({ op: "lt", args: [pair[1], pair[0]] });
  return sheet;
}

function objectiveText({ direction, type, list, coeffs }: Objective, sheet: Sheet): string {
  if (list.length === 0) return tag(direction, sheet.name(type === "product" ? 1 : 0));
  if (list.length === 1 && !coeffs && type !== "nValues") {
    return tag(direction, sheet.expressions(list));
  }
  const opening = `${direction} type="${type}"`;
  if (!coeffs) return tag(opening, sheet.expressions(list));
  return block(opening, tag("list", sheet.expressions(list)), tag("coeffs", sheet.uniform(coeffs)));
}
