/** The writing of constraints that share a table or an automaton, as one group each. */

import { type Constraint, STAR, type Table } from "../../../model/constraint.ts";
import { fromValues, type Ranges, unionOf } from "../../../model/ranges.ts";
import type { Term, Variable } from "../../../model/term.ts";
import { remember } from "../../../runtime/remember.ts";
import { refute } from "./constraints.ts";
import { indented, tag } from "./markup.ts";
import type { Sheet } from "./sheet.ts";
import { liveMoves, liveTuples, tupleText } from "./tables.ts";

/** A shared table is cut down for each scope only while the copies stay under this many cells. */
const MAX_COPIED_CELLS = 2 ** 22;

type Scope = readonly Variable[];

function scopesOf(users: readonly { list: readonly Term[] }[], sheet: Sheet): Scope[] {
  return users.map(({ list }) => list.map((term) => sheet.variable(term)));
}

/** The scopes in groups whose variables have equal keys, position by position. */
function groupedBy(scopes: readonly Scope[], keyOf: (variable: Variable) => unknown): Scope[][] {
  const groups = new Map<string, Scope[]>();
  for (const scope of scopes) remember(groups, scope.map(keyOf).join(";"), () => []).push(scope);
  return [...groups.values()];
}

/** The values that each position has in some scope. */
function columnsOf(scopes: readonly Scope[], domains: readonly Ranges[]): Ranges[] {
  return scopes[0].map((_, i) => unionOf(new Set(scopes.map((scope) => domains[scope[i].id]))));
}

/** Writes extensions that have one table. With `split`, each may get a copy cut to its domains. */
export function writeTables(
  users: readonly Constraint<"extension">[],
  sheet: Sheet,
  split: boolean,
): void {
  const { table } = users[0];
  for (const supports of [true, false]) {
    const scopes = scopesOf(users.filter((user) => user.supports === supports), sheet);
    const exact = split && groupedBy(scopes, ({ id, symbolic }) => [symbolic, sheet.domains[id]]);
    const affordable = exact && exact.length * table.cells.length <= MAX_COPIED_CELLS;
    for (const group of affordable ? exact : groupedBy(scopes, ({ symbolic }) => symbolic)) {
      writeTable(group, liveTuples(table, columnsOf(group, sheet.domains)), supports, sheet);
    }
  }
}

function writeTable(scopes: readonly Scope[], table: Table, supports: boolean, sheet: Sheet): void {
  if (table.cells.length === 0) return supports ? refute(sheet) : undefined;
  if (table.arity === 1) {
    for (const [variable] of scopes) {
      const values = table.cells.includes(STAR) ? variable.domain : fromValues(table.cells);
      sheet.meets(variable, { op: supports ? "in" : "notin", values });
    }
    return;
  }
  const symbols = scopes[0].map((variable) => variable.symbolic ? sheet.symbols : undefined);
  const body = { [supports ? "supports" : "conflicts"]: tupleText(table, symbols) };
  sheet.add(applied("extension", scopes.map((scope) => sheet.variables(scope)), table.arity, body));
}

/** Writes constraints that have one automaton. */
export function writeLanguages(
  users: readonly Constraint<"regular" | "mdd">[],
  sheet: Sheet,
): void {
  const { automaton } = users[0];
  const isDiagram = users.every(({ kind }) => kind === "mdd") && automaton.finals.length === 1;
  for (const scopes of groupedBy(scopesOf(users, sheet), () => "")) {
    const columns = columnsOf(scopes, sheet.declared);
    const moves = liveMoves(automaton, columns, isDiagram);
    if (moves.length === 0) return refute(sheet);
    const lists = scopes.map((scope) => sheet.variables(scope));
    const transitions = [moves.map(([from, value, to]) => `(q${from},${value},q${to})`).join("")];
    if (isDiagram) sheet.add(applied("mdd", lists, columns.length, { transitions }));
    else {
      const entered = new Set(moves.map((move) => move[2]));
      const final = [
        automaton.finals.filter((state) => entered.has(state)).map((state) => `q${state}`).join(
          " ",
        ),
      ];
      const start = [`q${automaton.start}`];
      sheet.add(applied("regular", lists, columns.length, { transitions, start, final }));
    }
  }
}

/** One constraint on one list, or a group on several. */
function* applied(
  name: string,
  lists: readonly string[],
  arity: number,
  children: Record<string, Iterable<string>>,
): Iterable<string> {
  const grouped = lists.length > 1;
  const level = grouped ? 3 : 2;
  const list = grouped ? Array.from({ length: arity }, (_, i) => `%${i}`).join(" ") : lists[0];
  if (grouped) yield indented("<group>", 2);
  yield indented(`<${name}>\n  ${tag("list", list)}`, level);
  for (const [child, pieces] of Object.entries(children)) {
    yield `${"  ".repeat(level + 1)}<${child}> `;
    yield* pieces;
    yield ` </${child}>\n`;
  }
  yield indented(`</${name}>`, level);
  if (!grouped) return;
  for (const args of lists) yield indented(tag("args", args), 3);
  yield indented("</group>", 2);
}
