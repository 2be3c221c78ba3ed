/** Constraints that read a list as a word. */

import { diagramOf } from "../../model/diagram.ts";
import { UsageError } from "../../model/errors.ts";
import { remember } from "../../runtime/remember.ts";
import { fields, listOf, misuse } from "../checks.ts";
import { Arguments } from "../arguments.ts";
import type { Constraint, Operand, Value } from "../types.ts";

/** A move between two states, which have any names, on reading a value. */
export type Transition = readonly [from: string | number, value: Value, to: string | number];

/** A finite automaton, which may be non-deterministic. */
export interface Automaton {
  /** The state before the first value. */
  readonly start: string | number;
  /** The states in which a word may end. */
  readonly finals: readonly (string | number)[];
  /** The moves. */
  readonly transitions: readonly Transition[];
}

/**
 * The automaton accepts the list.
 *
 * @example No two nights in a row
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { countSolutions, Model, regular } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * model.add(regular(model.enumVars("shift", 4, ["day", "night"]), {
 *   start: "fresh",
 *   finals: ["fresh", "tired"],
 *   transitions: [["fresh", "day", "fresh"], ["fresh", "night", "tired"], ["tired", "day", "fresh"]],
 * }));
 * assertEquals((await countSolutions(model)).solutions, 8);
 * ```
 */
export function regular(list: readonly Operand[], automaton: Automaton): Constraint {
  const read = new Arguments("regular");
  const terms = read.operands(list);
  fields("regular", automaton, "start", "finals", "transitions");
  const { states, moves } = numbered(read, automaton.transitions);
  const numberOf = (name: unknown): number => {
    if (!states.has(name)) throw misuse("regular", "a state of some transition", name);
    return states.get(name)!;
  };
  return read.state({
    kind: "regular",
    list: terms,
    automaton: {
      states: states.size,
      transitions: moves,
      start: numberOf(automaton.start),
      finals: listOf("regular", automaton.finals).map(numberOf),
    },
  });
}

/** The list spells a path through a decision diagram, from its one root to its one terminal. */
export function mdd(list: readonly Operand[], transitions: readonly Transition[]): Constraint {
  const read = new Arguments("mdd");
  const terms = read.operands(list);
  const { states, moves } = numbered(read, transitions);
  const automaton = diagramOf(states.size, moves);
  if (typeof automaton === "string") throw new UsageError(`mdd: ${automaton}`);
  return read.state({ kind: "mdd", list: terms, automaton });
}

function numbered(
  read: Arguments,
  transitions: unknown,
): { states: Map<unknown, number>; moves: Int32Array } {
  const states = new Map<unknown, number>();
  const numberOf = (name: unknown): number => remember(states, name, () => states.size);
  const moves = listOf(read.caller, transitions).flatMap((transition) => {
    const [from, value, to] = listOf(read.caller, transition, 3);
    return [numberOf(from), read.value(value), numberOf(to)];
  });
  return { states, moves: Int32Array.from(moves) };
}
