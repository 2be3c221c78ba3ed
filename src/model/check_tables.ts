/** Whether a table holds a tuple, and whether an automaton accepts a word. */

import { type Automaton, STAR, type Table } from "./constraint.ts";
import type { Exact } from "./evaluate_exact.ts";

/** Building an index costs a few scans, so a table earns one by being scanned that often. */
const SCANS_BEFORE_INDEX = 4;
const MIN_INDEXED_CELLS = 64;

/** Rows by their first cell's position, plus 1, in an open-addressed hash table. */
interface TableIndex {
  readonly slots: Int32Array;
  readonly starred: readonly number[];
}

const scansOrIndex = new WeakMap<Table, number | TableIndex>();

export function tableHolds(table: Table, tuple: readonly Exact[]): boolean {
  const { arity, cells } = table;
  const index = cells.length < MIN_INDEXED_CELLS ? undefined : earnedIndex(table);
  if (!index) {
    return arity > 0 &&
      (holdsFrom(Number(tuple[0]), table, tuple) || holdsFrom(STAR, table, tuple));
  }
  const mask = index.slots.length - 1;
  for (let slot = hash(tuple, 0, arity) & mask; index.slots[slot] !== 0; slot = slot + 1 & mask) {
    if (matches(cells, index.slots[slot] - 1, tuple)) return true;
  }
  return index.starred.some((row) => matches(cells, row, tuple));
}

/** Looks at the rows that start with `first`. The built-in search is fast before any code is warm. */
function holdsFrom(first: number, { arity, cells }: Table, tuple: readonly Exact[]): boolean {
  for (let at = cells.indexOf(first); at >= 0; at = cells.indexOf(first, at - at % arity + arity)) {
    if (at % arity === 0 && matches(cells, at, tuple)) return true;
  }
  return false;
}

function matches(cells: Int32Array, row: number, tuple: readonly Exact[]): boolean {
  for (let i = 0; i < tuple.length; i++) {
    if (cells[row + i] !== tuple[i] && cells[row + i] !== STAR) return false;
  }
  return true;
}

function hash(values: ArrayLike<Exact>, from: number, count: number): number {
  let word = 0;
  for (let i = from; i < from + count; i++) {
    word = Math.imul(word ^ Number(values[i]), 0x9e3779b1) + 1;
    word ^= word >>> 15;
  }
  return word;
}

function earnedIndex(table: Table): TableIndex | undefined {
  const known = scansOrIndex.get(table) ?? 0;
  if (typeof known !== "number") return known;
  scansOrIndex.set(table, known < SCANS_BEFORE_INDEX ? known + 1 : buildIndex(table));
  return undefined;
}

function buildIndex({ arity, cells }: Table): TableIndex {
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(1.5 * cells.length / arity + 1)));
  const mask = slots.length - 1;
  const starred: number[] = [];
  for (let row = 0; row < cells.length; row += arity) {
    let column = 0;
    while (column < arity && cells[row + column] !== STAR) column++;
    if (column < arity) starred.push(row);
    else {
      let slot = hash(cells, row, arity) & mask;
      while (slots[slot] !== 0 && !sameRows(cells, row, slots[slot] - 1, arity)) {
        slot = slot + 1 & mask;
      }
      slots[slot] = row + 1;
    }
  }
  return { slots, starred };
}

function sameRows(cells: Int32Array, a: number, b: number, arity: number): boolean {
  for (let i = 0; i < arity; i++) if (cells[a + i] !== cells[b + i]) return false;
  return true;
}

/** The moves out of each state as linked lists of positions in `transitions`, ended by -1. */
const movesByState = new WeakMap<Automaton, { first: Int32Array; next: Int32Array }>();

export function automatonAccepts(automaton: Automaton, word: readonly Exact[]): boolean {
  const { transitions } = automaton;
  let moves = movesByState.get(automaton);
  if (!moves) {
    const first = new Int32Array(automaton.states).fill(-1);
    const next = new Int32Array(transitions.length / 3);
    for (let move = 0; move < next.length; move++) {
      next[move] = first[transitions[3 * move]];
      first[transitions[3 * move]] = move;
    }
    movesByState.set(automaton, moves = { first, next });
  }
  let states = new Set([automaton.start]);
  for (const value of word) {
    const reached = new Set<number>();
    for (const state of states) {
      for (let move = moves.first[state]; move >= 0; move = moves.next[move]) {
        if (transitions[3 * move + 1] === value) reached.add(transitions[3 * move + 2]);
      }
    }
    states = reached;
  }
  return automaton.finals.some((state) => states.has(state));
}
