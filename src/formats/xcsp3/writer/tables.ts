/** Tables and automata as they are written: tabulated, rid of what is dead, and as text. */

import { type Automaton, type Constraint, STAR, type Table } from "../../../model/constraint.ts";
import { UnsupportedError } from "../../../model/errors.ts";
import { includes, type Ranges, sizeOf, unionOf, valuesOf } from "../../../model/ranges.ts";
import { remember } from "../../../runtime/remember.ts";

const MAX_TABULATED = 2 ** 22;
const CELLS_PER_PIECE = 1 << 14;

/** The table of the tuples that a predicate accepts. */
export function tabulated(
  { list, accepts }: Constraint<"predicate">,
  domains: readonly Ranges[],
): Table {
  const count = list.reduce((product, { id }) => product * sizeOf(domains[id]), 1);
  if (count > MAX_TABULATED) {
    const names = list.map((variable) => variable.name).join(", ");
    throw new UnsupportedError(
      `writing a predicate over more than ${MAX_TABULATED} tuples (on ${names})`,
    );
  }
  const columns = list.map(({ id }) => valuesOf(domains[id]));
  const twins = list.map((variable) => list.indexOf(variable));
  const cells: number[] = [];
  for (let number = 0; number < count; number++) {
    const tuple = new Array<number>(list.length);
    for (let i = list.length - 1, rest = number; i >= 0; i--) {
      tuple[i] = columns[i][rest % columns[i].length];
      rest = Math.floor(rest / columns[i].length);
    }
    if (twins.every((twin, i) => tuple[twin] === tuple[i]) && accepts(tuple)) cells.push(...tuple);
  }
  return { arity: list.length, cells: Int32Array.from(cells) };
}

/** The tuples whose values all lie in the domains of their columns. */
export function liveTuples({ arity, cells }: Table, columns: readonly Ranges[]): Table {
  const live = new Int32Array(cells.length);
  let size = 0;
  for (let row = 0; row < cells.length; row += arity) {
    let i = 0;
    while (i < arity && (cells[row + i] === STAR || includes(columns[i], cells[row + i]))) {
      live[size + i] = cells[row + i];
      i++;
    }
    if (i === arity) size += arity;
  }
  return { arity, cells: live.subarray(0, size) };
}

/**
 * The moves that lead from the start to a final state on values of the columns, breadth first as
 * other parsers need them. In a diagram, a node's depth tells its column.
 */
export function liveMoves(
  { states, transitions, start, finals }: Automaton,
  columns: readonly Ranges[],
  isDiagram: boolean,
): Int32Array[] {
  const leaving = Array.from({ length: states }, (): Int32Array[] => []);
  for (let i = 0; i < transitions.length; i += 3) {
    leaving[transitions[i]].push(transitions.subarray(i, i + 3));
  }
  const anywhere = unionOf(new Set(columns));
  const layered = isDiagram && isLayered(leaving, start);
  const sources = Array.from({ length: states }, (): number[] => []);
  const depths = new Map([[start, 0]]);
  const moves: Int32Array[] = [];
  for (const [state, depth] of depths) {
    for (const move of leaving[state]) {
      if (!includes(layered ? columns[depth] ?? [] : anywhere, move[1])) continue;
      moves.push(move);
      sources[move[2]].push(state);
      remember(depths, move[2], () => depth + 1);
    }
  }
  const useful = new Set(finals);
  for (const state of useful) for (const source of sources[state]) useful.add(source);
  return moves.filter((move) => useful.has(move[2]));
}

/** Whether all the paths from the root to a node are of one length. */
function isLayered(leaving: readonly (readonly Int32Array[])[], root: number): boolean {
  const depths = new Map([[root, 0]]);
  for (const [state, depth] of depths) {
    for (const move of leaving[state]) {
      if (remember(depths, move[2], () => depth + 1) !== depth + 1) return false;
    }
  }
  return true;
}

/** `(a,b)(c,*)…` in pieces. `symbols` has the names of the values of each symbolic column. */
export function* tupleText(
  { arity, cells }: Table,
  symbols: readonly (readonly string[] | undefined)[],
): Iterable<string> {
  let text = "";
  for (let at = 0, column = 0; at < cells.length; at++) {
    const cell = cells[at];
    text += (column === 0 ? "(" : ",") + (cell === STAR ? "*" : symbols[column]?.[cell] ?? cell);
    if (++column === arity) {
      text += ")";
      column = 0;
    }
    if (at % CELLS_PER_PIECE !== CELLS_PER_PIECE - 1) continue;
    yield text;
    text = "";
  }
  yield text;
}
