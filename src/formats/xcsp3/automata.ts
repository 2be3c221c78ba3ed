/** Reads the transitions of an automaton or a decision diagram. */

import type { Automaton } from "../../model/constraint.ts";
import { UnsupportedError } from "../../model/errors.ts";
import { MAX_VALUE } from "../../model/ranges.ts";
import { remember } from "../../runtime/remember.ts";
import type { Task } from "../../runtime/task.ts";
import { END, type Scanner, startsInteger } from "../scanner.ts";

/** How a label such as `≥3` or `1..4` starts. */
const CONDITION = /^\s*([=≠≤≥﹤﹥∁[(]|range|-?\d+\.\.)/;

/** The moves of an automaton, and the number of each named state. */
export interface Moves {
  readonly states: Map<string, number>;
  readonly transitions: Int32Array;
}

/** Reads `(from,value,to)…`. */
export function* scanMoves(scanner: Scanner, symbols: ReadonlyMap<string, number>): Task<Moves> {
  const states = new Map<string, number>();
  const state = (): number => remember(states, stateName(scanner), () => states.size);
  const triples: number[] = [];
  while (scanner.peek() !== END) {
    scanner.expect("(");
    const from = state();
    scanner.expect(",");
    const values: number[] = [];
    if (CONDITION.test(scanner.text.slice(scanner.at, scanner.at + 24))) {
      throw new UnsupportedError("transitions on a condition");
    }
    const several = scanner.accept("{");
    do values.push(label(scanner, symbols)); while (several && scanner.accept(","));
    if (several) scanner.expect("}");
    scanner.expect(",");
    const to = state();
    scanner.expect(")");
    // No variable takes MAX_VALUE + 1, so a move on a larger value stays, and is never made.
    for (const value of values) {
      triples.push(from, Math.abs(value) > MAX_VALUE ? MAX_VALUE + 1 : value, to);
    }
    if (triples.length % 4096 === 0) yield;
  }
  return { states, transitions: Int32Array.from(triples) };
}

function stateName(scanner: Scanner): string {
  scanner.peek();
  const start = scanner.at;
  while (scanner.at < scanner.text.length && !",()".includes(scanner.text[scanner.at])) {
    scanner.at++;
  }
  if (scanner.at === start) scanner.expected("a state");
  return scanner.text.slice(start, scanner.at).trimEnd();
}

function label(scanner: Scanner, symbols: ReadonlyMap<string, number>): number {
  if (symbols.size === 0 || startsInteger(scanner.peek())) return scanner.integer();
  return symbols.get(scanner.name("a value")) ?? Infinity;
}

export function automatonOf(moves: Moves, start: string, finals: readonly string[]): Automaton {
  const { states, transitions } = moves;
  const numbers = [start, ...finals].map((name) => remember(states, name, () => states.size));
  return { states: states.size, transitions, start: numbers[0], finals: numbers.slice(1) };
}
