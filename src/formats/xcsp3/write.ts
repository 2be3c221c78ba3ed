/** Writes an instance as XCSP3. */

import type { Automaton, Constraint, Table } from "../../model/constraint.ts";
import type { Instance, Label, Objective } from "../../model/instance.ts";
import { interval, type Ranges, sizeOf } from "../../model/ranges.ts";
import { scopeOf } from "../../model/scope.ts";
import type { Variable } from "../../model/term.ts";
import { remember } from "../../runtime/remember.ts";
import { writeConstraint } from "./writer/any.ts";
import { refute } from "./writer/constraints.ts";
import { declarationLines } from "./writer/declarations.ts";
import { Labeller, labelsOf } from "./writer/labels.ts";
import { block, escaped, indented, tag } from "./writer/markup.ts";
import { narrowByTables } from "./writer/narrowing.ts";
import { writeLanguages, writeTables } from "./writer/relations.ts";
import { Sheet } from "./writer/sheet.ts";

const CONSTRAINTS_PER_STEP = 256;

export interface WriteOptions {
  /**
   * Declares every variable with its reduced domain. Otherwise, those that other solvers would then
   * misread keep their domain and get a unary table.
   */
  readonly declareDomains?: boolean;
}

/**
 * The instance as XCSP3, in pieces; some are empty, and only let the caller pause. With `domains`,
 * by variable id, it is the instance reduced to those. Whatever cannot be written is refused before
 * the first character.
 */
export function* writeXcsp3(
  instance: Instance,
  domains?: readonly Ranges[],
  { declareDomains = false }: WriteOptions = {},
): Iterable<string> {
  const { objective, decisionHint, symbols } = instance;
  const objectives = objective ? [objective, ...instance.laterObjectives] : [];
  let sheet = new Sheet(instance, domains);
  if (sheet.domains.some((domain) => domain.length === 0)) refute(sheet);
  else {
    if (domains) narrowByTables(instance, sheet, declareDomains);
    yield* writeConstraints(instance, sheet, domains !== undefined);
  }
  if (objectives.some(({ list, type }) => list.length === 0 && /imum$/.test(type))) refute(sheet);
  if (sheet.unsatisfiable) sheet = contradiction(instance);
  const aims = objectives.map((each) => objectiveText(each, sheet));
  sheet.flush();

  yield `<instance format="XCSP3" type="${objective ? "COP" : "CSP"}">\n`;
  if (symbols.length > 0 && !sheet.symbols) {
    const codes = symbols.map((symbol, value) =>
      `${value} = ${escaped(symbol).replace(/-(?=-)/g, "- ")}`
    );
    yield `  <!-- Symbols are written as integers: ${codes.join(", ")} -->\n`;
  }
  yield "  <variables>\n";
  yield* declarationLines(sheet, instance);
  yield "  </variables>\n  <constraints>\n";
  for (const piece of sheet.pieces) yield* typeof piece === "string" ? [piece] : piece;
  yield "  </constraints>\n";
  if (aims.length > 0) {
    const opening = aims.length > 1 ? 'objectives combination="lexico"' : "objectives";
    yield indented(block(opening, ...aims), 1);
  }
  const hinted = decisionHint?.filter((variable) => sheet.mentioned.has(variable)) ?? [];
  if (hinted.length > 0) {
    yield indented(block("annotations", tag("decision", sheet.variables(hinted))), 1);
  }
  yield "</instance>\n";
}

function* writeConstraints(instance: Instance, sheet: Sheet, reduced: boolean): Iterable<string> {
  const { constraints, origins } = instance;
  // Constraints that share a table become one group, unless their labels differ.
  const groups = new Map<Label | undefined, Map<Table | Automaton, Constraint[]>>();
  const sharersAt = (i: number): Constraint[] | undefined => {
    const shared = sharedBy(constraints[i]);
    const label = labelsOf(origins[i]).at(-1);
    return shared && remember(remember(groups, label, () => new Map()), shared, () => []);
  };
  constraints.forEach((constraint, i) => sharersAt(i)?.push(constraint));
  const labeller = new Labeller(sheet);
  const constrained = new Set<Variable>();
  for (const [i, constraint] of constraints.entries()) {
    const scope = scopeOf(constraint);
    for (const variable of scope) constrained.add(variable);
    const users = sharersAt(i)?.splice(0);
    if (users?.length === 0) continue;
    labeller.enter(labelsOf(origins[i]));
    if (!users) writeConstraint(constraint, sheet, scope.size);
    else if (constraint.kind === "extension") {
      writeTables(users as Constraint<"extension">[], sheet, reduced);
    } else writeLanguages(users as Constraint<"regular" | "mdd">[], sheet);
    if (users || i % CONSTRAINTS_PER_STEP === 0) yield "";
  }
  labeller.enter([]);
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
