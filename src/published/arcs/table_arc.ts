/** An arc of a table of any arity. A tuple is a number in mixed radix, a digit to a variable. */

import { hasBit } from "../../engine/bits.ts";
import { Arc, type ArcContext, NONE, type SupportListener } from "./arc.ts";
import { tupleCount } from "./tuple_set.ts";

/** The tuples of a constraint, as a bitset of those that it allows or of those that it forbids. */
export interface TupleRelation {
  readonly listed: Int32Array;
  readonly supports: boolean;
}

export class TableArc extends Arc {
  /** The other arcs of the constraint, in the order of its scope. */
  #others: readonly TableArc[] = [];
  readonly #capacity: number = 0;
  /** While another arc seeks a support: the value of `x`, and the sum of the digits before it. */
  #cursor: number = NONE;
  #prefix: number = 0;

  /** The arcs of one constraint. */
  static over(context: ArcContext, scope: readonly number[], relation: TupleRelation): TableArc[] {
    const arcs = scope.map((x, position) =>
      new TableArc(context, x, tupleCount(context.store, scope.slice(position + 1)), relation)
    );
    for (const arc of arcs) arc.#others = arcs.filter((other) => other !== arc);
    return arcs;
  }

  private constructor(
    context: ArcContext,
    x: number,
    private readonly stride: number,
    private readonly relation: TupleRelation,
  ) {
    super(context, x);
    this.#capacity = this.store.capacity(x);
  }

  isValid(tuple: number): boolean {
    if (tuple === NONE) return false;
    if (this.tally !== undefined) this.tally.validityChecks++;
    const others = this.#others;
    for (let i = 0; i < others.length; i++) {
      if (!hasBit(this.words, others[i].bits, others[i].#valueIn(tuple))) return false;
    }
    return true;
  }

  /** Turns the cursors like an odometer: `setNextTuple` of Lecoutre and Hemery's Algorithm 3. */
  seekSupport(a: number, after: number): number {
    const others = this.#others;
    const { listed, supports } = this.relation;
    for (let position = this.#placeCursors(a, after); position >= 0;) {
      const wheel = others[position];
      const value = wheel.#cursor = wheel.next(wheel.#cursor);
      const tuple = wheel.#prefix + value * wheel.stride;
      if (value === NONE) position--;
      else if (position + 1 < others.length) {
        others[++position].#cursor = NONE;
        others[position].#prefix = tuple;
      } else {
        if (this.tally !== undefined) this.tally.checks++;
        if (hasBit(listed, 0, tuple) === supports) return tuple;
      }
    }
    return NONE;
  }

  share(a: number, tuple: number, listener: SupportListener): void {
    listener.add(this, a, tuple);
    const others = this.#others;
    for (let i = 0; i < others.length; i++) {
      listener.add(others[i], others[i].#valueIn(tuple), tuple);
    }
  }

  otherSizes(): number {
    let sum = 0;
    for (let i = 0; i < this.#others.length; i++) sum += this.store.size(this.#others[i].x);
    return sum;
  }

  tuplesPerValue(): number {
    return this.#others.reduce((product, other) => product * other.#capacity, 1);
  }

  /** Sets the cursors to `after`, up to the first invalid or the last, and returns its position. */
  #placeCursors(a: number, after: number): number {
    const others = this.#others;
    for (let position = 0, prefix = a * this.stride;; position++) {
      const wheel = others[position];
      wheel.#prefix = prefix;
      wheel.#cursor = after === NONE ? NONE : wheel.#valueIn(after);
      if (after === NONE || position + 1 === others.length) return position;
      if (!hasBit(this.words, wheel.bits, wheel.#cursor)) return position;
      prefix += wheel.#cursor * wheel.stride;
    }
  }

  #valueIn(tuple: number): number {
    return (tuple / this.stride | 0) % this.#capacity;
  }
}
