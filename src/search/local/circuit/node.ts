/** The kinds of node in the circuit of penalties. */

import type { Ranges } from "../../../model/ranges.ts";
import type { Random } from "../../../runtime/random.ts";
import type { Form } from "./form.ts";

/** The kinds of node. Most are a function of one linear form, their input. */
export const VARIABLE = 0;
export const IDENTITY = 1;
export const MAGNITUDE = 2;
/** The input if it is positive, else 0. */
export const EXCESS = 3;
export const IS_ZERO = 4;
export const IS_POSITIVE = 5;
/** The cell of the circuit's tables whose position is the input. */
export const LOOKUP = 6;
export const GATE = 7;

/** The value of a node of a kind from `IDENTITY` to `IS_POSITIVE`. */
export function activate(kind: number, input: number): number {
  if (kind === EXCESS) return input > 0 ? input : 0;
  if (kind === IS_ZERO) return input === 0 ? 1 : 0;
  if (kind === MAGNITUDE) return Math.abs(input);
  if (kind === IS_POSITIVE) return input > 0 ? 1 : 0;
  return input;
}

/** A function of several nodes that is computed afresh when one of them changes. */
export interface Gate {
  readonly operands: readonly number[];
  /** What `compute` takes, in the unit of work. */
  readonly work: number;
  compute(values: Float64Array): number;
  /** An operand on which the present value depends. */
  blame(values: Float64Array, random: Random): number;
}

/**
 * A row of nodes, one for each value: member `i` adds `sizes[i]` to the input of the node
 * `origin + value`, by the value that it has.
 */
export interface Histogram {
  readonly members: readonly number[];
  readonly sizes: readonly number[];
  readonly origin: number;
}

/** One quantity that follows the variables. It depends on earlier nodes only. */
export interface Node {
  readonly kind: number;
  readonly input: Form;
  /** It never has a value outside these. */
  readonly values: Ranges;
  /** By about how much a move changes it. */
  readonly step: number;
  readonly gate?: Gate;
  readonly histogram?: Histogram;
}
