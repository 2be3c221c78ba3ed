/** The writing of constraints that share a table or an automaton, as one group each. */

import { type Automaton, type Constraint, STAR, type Table } from "../../../model/constraint.ts";
import { fromValues, type Ranges, unionOf } from "../../../model/ranges.ts";
import type { Variable } from "../../../model/term.ts";
import { remember } from "../../../runtime/remember.ts";
import { refute } from "./constraints.ts";
import { indented, tag } from "./markup.ts";
import type { Sheet } from "./sheet.ts";
import { liveTuples, tupleText } from "./tables.ts";

/** A shared table is cut down for each scope only while the copies stay under this many cells. */
const MAX_COPIED_CELLS = 2 ** 22;

type Scope = readonly Variable[];

/** Writes extensions that have one table. Dead tuples go if `prune`. */
export function writeTables(
  users: readonly Constraint<"extension">[],
  sheet: Sheet,
  prune: boolean,
): void {
  const { table } = users[0];
  const keyOf = (scope: Scope, exact: boolean): string =>
    scope.map(({ id, symbolic }) => `${symbolic} ${exact ? sheet.domains[id] : ""}`).join(";");
  for (const supports of [true, false]) {
    const scopes = users.filter((user) => user.supports === supports)
      .map(({ list }) => list.map((term) => sheet.variable(term)));
    let groups = groupedBy(scopes, (scope) => keyOf(scope, prune));
    if (groups.length * table.cells.length > MAX_COPIED_CELLS) {
      groups = groupedBy(scopes, (scope) => keyOf(scope, false));
    }
    for (const group of groups) {
      const columnOf = (_: Variable, i: number): Ranges =>
        unionOf(new Set(group.map((scope) => sheet.domains[scope[i].id])));
      const live = liveTuples(table, group[0].map(columnOf));
      const kept = prune || live.cells.length === 0 || group[0].some((x) => x.symbolic)
        ? live
        : table;
      writeTable(group, kept, supports, sheet);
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
  const { moves, ends } = reachable(automaton);
  const finals = automaton.finals.filter((state) =>
    moves.some((move) => move[2] === state) || state === automaton.start
  );
  if (moves.length === 0 || finals.length === 0) return refute(sheet);
  const isDiagram = finals.length === 1 && ends.length === 1 && ends[0] === finals[0];
  const transitions = [moves.map(([from, value, to]) => `(q${from},${value},q${to})`).join("")];
  for (const group of groupedBy(users, ({ kind, list }) => `${kind} ${list.length}`)) {
    const lists = group.map(({ list }) => sheet.variables(list));
    const arity = group[0].list.length;
    if (group[0].kind === "mdd" && isDiagram) {
      sheet.add(applied("mdd", lists, arity, { transitions }));
    } else {
      const start = [`q${automaton.start}`];
      const final = [finals.map((state) => `q${state}`).join(" ")];
      sheet.add(applied("regular", lists, arity, { transitions, start, final }));
    }
  }
}

/** The moves in breadth-first order, as other parsers need them, and the states with none. */
function reachable(
  { states, transitions, start }: Automaton,
): { moves: Int32Array[]; ends: number[] } {
  const leaving = Array.from({ length: states }, (): Int32Array[] => []);
  for (let i = 0; i < transitions.length; i += 3) {
    leaving[transitions[i]].push(transitions.subarray(i, i + 3));
  }
  const reached = new Set([start]);
  for (const state of reached) for (const move of leaving[state]) reached.add(move[2]);
  return {
    moves: [...reached].flatMap((state) => leaving[state]),
    ends: [...reached].filter((state) => leaving[state].length === 0),
  };
}

function groupedBy<Item>(items: readonly Item[], keyOf: (item: Item) => string): Item[][] {
  const groups = new Map<string, Item[]>();
  for (const item of items) remember(groups, keyOf(item), () => []).push(item);
  return [...groups.values()];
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
