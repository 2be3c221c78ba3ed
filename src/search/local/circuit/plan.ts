/** A circuit of penalties while it is put together. */

import { fromValues, highOf, interval, lowOf, type Ranges, sizeOf } from "../../../model/ranges.ts";
import { Derivations } from "../../../runtime/derivations.ts";
import type { Params } from "../../../runtime/params/mod.ts";
import {
  affine,
  areEqual,
  constantForm,
  type Form,
  hashOf,
  isConstant,
  isNode,
  nodeForm,
  sumOf,
} from "./form.ts";
import {
  activate,
  EXCESS,
  GATE,
  type Gate,
  IDENTITY,
  IS_ZERO,
  LOOKUP,
  MAGNITUDE,
  type Node,
  VARIABLE,
} from "./node.ts";

/** Thrown when an instance has no circuit, or none small enough to be of use. */
export class Unsuited extends Error {}

/** The most nodes and wires, and the most cells of tables, that a circuit has memory for. */
const MAX_SIZE = 1_500_000;
const MAX_CELLS = 4_000_000;
/** Sums of values up to this stay exact. */
const MAX_MAGNITUDE = 2 ** 50;
const ZERO = constantForm(0);
const BIT = interval(0, 1);

/** A table that is stored, for any number of lookups. */
export interface Stored {
  readonly start: number;
  readonly values: Ranges;
}

/** A circuit under construction. It folds constants, and makes equal nodes once. */
export class Plan {
  readonly nodes: Node[] = [];
  /** The nodes that are never negative, and all 0 exactly in a solution. */
  readonly penalties: Set<number> = new Set();
  /** The tables lie end to end, each from the cell that is its key. */
  readonly tables: Map<number, Int32Array> = new Map();
  cells: number = 0;
  /** How many nodes and wires there are. */
  size: number = 0;
  /** What is made once for a table, an automaton or a form. */
  readonly made: Derivations = new Derivations();
  /** By a hash of its kind and input, the last node that had it. */
  readonly #known: Map<number, number> = new Map();

  constructor(readonly params: Params) {}

  /** A set that holds every value of the form. */
  valuesOf(form: Form): Ranges {
    if (isNode(form)) return this.nodes[form.nodes[0]].values;
    let low = form.constant;
    let high = low;
    for (let i = 0; i < form.nodes.length; i++) {
      const coeff = form.coeffs[i];
      const { values } = this.nodes[form.nodes[i]];
      low += coeff * (coeff > 0 ? lowOf(values) : highOf(values));
      high += coeff * (coeff > 0 ? highOf(values) : lowOf(values));
    }
    if (Math.max(-low, high) > MAX_MAGNITUDE) throw new Unsuited();
    return interval(low, high);
  }

  boundsOf(form: Form): [low: number, high: number] {
    const values = this.valuesOf(form);
    return [lowOf(values), highOf(values)];
  }

  variable(values: Ranges): Form {
    return this.#add({ kind: VARIABLE, input: ZERO, values, step: stepOver(values) });
  }

  /** A function from `MAGNITUDE` to `IS_POSITIVE` of the input. */
  apply(kind: number, input: Form): Form {
    const even = kind === MAGNITUDE || kind === IS_ZERO;
    if (even && input.coeffs[0] < 0) return this.apply(kind, affine(input, -1, 0));
    const [low, high] = this.boundsOf(input);
    const values = imageOf(kind, low, high);
    if (sizeOf(values) === 1) return constantForm(values[0]);
    if (high === low + 1) {
      const slope = activate(kind, high) - activate(kind, low);
      return affine(input, slope, activate(kind, low) - slope * low);
    }
    return this.#shared(kind, input, values);
  }

  /** The one node that equals the form. */
  nodeOf(form: Form): number {
    return (isNode(form) ? form : this.#shared(IDENTITY, form, this.valuesOf(form))).nodes[0];
  }

  /** A table to fill and then to `store`. */
  blank(length: number): Int32Array {
    if (this.cells + length > MAX_CELLS) throw new Unsuited();
    return new Int32Array(length);
  }

  store(table: Int32Array, values: Ranges = fromValues(new Set(table))): Stored {
    this.tables.set(this.cells, table);
    this.cells += table.length;
    return { start: this.cells - table.length, values };
  }

  /** The cell at `position`, which is always within the table. */
  lookup({ start, values }: Stored, position: Form): Form {
    if (sizeOf(values) === 1) return constantForm(values[0]);
    const input = affine(position, 1, start);
    return this.#add({ kind: LOOKUP, input, values, step: stepOver(values) });
  }

  gate(gate: Gate, values: Ranges): Form {
    if (Math.max(-lowOf(values), highOf(values)) > MAX_MAGNITUDE) throw new Unsuited();
    const input = sumOf(gate.operands.map(nodeForm));
    return this.#add({ kind: GATE, input, values, step: stepOver(values), gate });
  }

  /**
   * For each value that some form can take, a function of `offset` plus the sizes of the forms that
   * have that value. No size is negative.
   */
  histogram(
    forms: readonly Form[],
    allSizes: readonly number[],
    kind: number = IDENTITY,
    offset: number = 0,
  ): Map<number, Form> {
    const members: number[] = [];
    const sizes: number[] = [];
    const fixed = new Map<number, number>();
    let [low, high, total] = [Infinity, -Infinity, 0];
    forms.forEach((form, i) => {
      const [least, greatest] = this.boundsOf(form);
      [low, high] = [Math.min(low, least), Math.max(high, greatest)];
      if (isConstant(form)) return fixed.set(least, (fixed.get(least) ?? 0) + allSizes[i]);
      members.push(this.nodeOf(form));
      sizes.push(allSizes[i]);
      total += allSizes[i];
    });
    this.#grow(members.length + 4 * Math.max(0, high - low));
    const histogram = { members, sizes, origin: this.nodes.length - low };
    const step = Math.max(1, total / (members.length || 1));
    const row = new Map<number, Form>();
    for (let value = low; value <= high; value++) {
      const least = offset + (fixed.get(value) ?? 0);
      const values = imageOf(kind, least, least + total);
      row.set(value, this.#add({ kind, input: constantForm(least), values, step, histogram }));
    }
    return row;
  }

  /** Demands that the form be at most 0. Returns the penalty, if one is needed. */
  forbid(form: Form): number | undefined {
    const [low, high] = this.boundsOf(form);
    if (high <= 0) return undefined;
    const penalty = low >= 0 && isNode(form) && this.nodes[form.nodes[0]].kind !== VARIABLE
      ? form
      : this.#addActivation(EXCESS, form, imageOf(EXCESS, low, high));
    this.penalties.add(penalty.nodes[0]);
    return penalty.nodes[0];
  }

  #shared(kind: number, input: Form, values: Ranges): Form {
    const key = hashOf(input) ^ kind << 24;
    const known = this.#known.get(key);
    if (known !== undefined) {
      const node = this.nodes[known];
      if (node.kind === kind && areEqual(node.input, input)) return nodeForm(known);
    }
    this.#known.set(key, this.nodes.length);
    return this.#addActivation(kind, input, values);
  }

  #addActivation(kind: number, input: Form, values: Ranges): Form {
    const { nodes, coeffs } = input;
    let steps = 0;
    for (let i = 0; i < nodes.length; i++) steps += Math.abs(coeffs[i]) * this.nodes[nodes[i]].step;
    const step = Math.max(1, Math.min(steps / (nodes.length || 1), highOf(values) - lowOf(values)));
    return this.#add({ kind, input, values, step });
  }

  #add(node: Node): Form {
    this.#grow(4 + node.input.nodes.length);
    return nodeForm(this.nodes.push(node) - 1);
  }

  #grow(size: number): void {
    if ((this.size += size) > MAX_SIZE) throw new Unsuited();
  }
}

function imageOf(kind: number, low: number, high: number): Ranges {
  const first = activate(kind, low);
  const last = activate(kind, high);
  const middle = activate(kind, Math.min(Math.max(0, low), high));
  const least = Math.min(first, middle, last);
  const greatest = Math.max(first, middle, last);
  return least === 0 && greatest === 1 ? BIT : interval(least, greatest);
}

function stepOver(values: Ranges): number {
  return Math.max(1, (highOf(values) - lowOf(values)) / Math.min(3, sizeOf(values) - 1 || 1));
}
