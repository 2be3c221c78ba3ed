/** Encodes constraints as the words that the lanes kernel reads. */

import type { Domains } from "../../engine/domains.ts";
import type { Table } from "../../model/constraint.ts";
import type { Ranges } from "../../model/ranges.ts";
import { Derivations } from "../../runtime/derivations.ts";
import { Cells, type Terms } from "./cells.ts";
import * as Layout from "./layout.ts";

/** A variable, and the values of it that are meant. */
export interface Choice {
  readonly x: number;
  readonly values: Ranges;
}

/** It adds `weight`, which is positive, to a sum unless the variable takes one of the values. */
export interface Charge extends Choice {
  readonly weight: number;
}

/** `Σ coeffs[i] * variables[i]`, over distinct variables, with coefficients of 32 bits. */
export interface LinearTerms {
  readonly variables: readonly number[];
  readonly coeffs: readonly number[];
}

/** The addresses of layers, with the number of nodes that they join and the bits of `STRICT`. */
export interface Diagram {
  readonly layers: readonly number[];
  readonly nodes: number;
  readonly strict: number;
}

/** A finished program, as plain data. What its words point to is in the arena, and never changes. */
export interface FrozenProgram {
  /** Each thread takes a copy, since the kernel keeps a constraint's state in its header. */
  readonly words: Int32Array;
  /** In how many places of a scope each variable is, and if in any, the address of its values. */
  readonly watches: Int32Array;
  readonly values: Int32Array;
  /** The most slots that a revision needs, and the bytes that all matchings need. */
  readonly slots: number;
  readonly matchingBytes: number;
}

/** Every position is strict. */
const ALL = -1;
const IDEMPOTENT_KINDS = [
  Layout.DIAGRAM,
  Layout.AT_MOST,
  Layout.CLAUSE,
  Layout.TUPLES,
  Layout.ELEMENT,
  Layout.DIFFERENCE,
  Layout.MATCHING,
].reduce((bits, kind) => bits | 1 << kind, 0);

/**
 * The constraints of the lanes kernel other than binary relations, as layout.ts lays them
 * out. All their variables have bitsets. The kernel's file for each kind says what it enforces.
 */
export class LaneProgram {
  readonly cells: Cells;
  readonly #watches: Int32Array;
  #slots: number = 0;
  #matchingBytes: number = 0;
  readonly #tables: Derivations = new Derivations();
  #words: Int32Array = new Int32Array(256);
  #length: number = 0;
  /** Where the last constraint starts, and for each variable where its last one does, plus 1. */
  #start: number = 0;
  readonly #lastUse: Int32Array;

  /** Equal `initial` domains are one object. */
  constructor(private readonly domains: Domains, initial: readonly Ranges[]) {
    this.cells = new Cells(domains, initial);
    this.#watches = new Int32Array(domains.count);
    this.#lastUse = new Int32Array(domains.count);
  }

  freeze(): FrozenProgram {
    return {
      words: this.#words.slice(0, this.#length),
      watches: this.#watches,
      values: this.#watches.map((count, x) => count > 0 ? this.cells.valuesAt(x) : 0),
      slots: this.#slots,
      matchingBytes: this.#matchingBytes,
    };
  }

  /** Gives up the lanes in which the list changes and has at most one variable left open. */
  guard(list: readonly number[]): void {
    this.#begin(Layout.GUARD, list, ALL);
  }

  table(scope: readonly number[], table: Table): void {
    this.#begin(Layout.TUPLES, scope);
    this.#push(this.#tables.of(table, this.cells.shapeOf(scope), () => {
      const tuples = this.cells.tuplesOf(scope, table),
        slots = this.#valuesIn(scope) + scope.length;
      const index = this.cells.indexAt(tuples, scope.length, slots);
      this.#needSlots(slots);
      return [tuples.byteOffset, tuples.byteOffset + tuples.byteLength, index];
    }));
  }

  diagram(scope: readonly number[], { layers, nodes, strict }: Diagram): void {
    this.#begin(Layout.DIAGRAM, scope, strict);
    this.#push(layers);
    this.#needSlots(nodes);
  }

  /** Some variable takes one of the values of its choice. */
  clause(literals: readonly Choice[]): void {
    this.#begin(Layout.CLAUSE, literals.map(({ x }) => x));
    for (const literal of literals) this.#select(literal);
  }

  /** The terms and the charges add up to at most `limit`, or else the `escape` is taken. */
  atMost(terms: LinearTerms, charges: readonly Charge[], limit: number, escape?: Choice): void {
    this.#sum(Layout.AT_MOST, terms, charges, [limit, 0], escape, 0);
  }

  /** The terms add up to less than `low` or to more than `high`, or else the `escape` is taken. */
  outside(terms: LinearTerms, low: number, high: number, escape?: Choice): void {
    // Two open terms can always avoid a single value.
    const strict = low === high ? 2 ** Math.min(31, terms.variables.length) - 1 : 0;
    this.#sum(Layout.OUTSIDE, terms, [], [low - 1, -high - 1], escape, strict);
  }

  element(list: readonly number[], index: number, start: number, value: number): void {
    this.#begin(Layout.ELEMENT, [...list, index, value]);
    this.#push([start]);
  }

  /** `x = y + offset`; with a `control`, that holds under its first choice and not its second. */
  equal(x: number, y: number, offset: number, control?: readonly [Choice, Choice]): void {
    this.#begin(Layout.EQUAL, control ? [x, y, control[0].x] : [x, y]);
    this.#push(halvesOf(offset));
    for (const choice of control ?? []) this.#select(choice);
  }

  difference(scope: readonly number[], offset: number, isAbsolute: boolean): void {
    this.#begin(Layout.DIFFERENCE, scope);
    this.#push([...halvesOf(offset), Number(isAbsolute)]);
  }

  extremum(result: number, list: readonly number[], isMaximum: boolean): void {
    this.#begin(Layout.EXTREMUM, [result, ...list]);
    this.#push([isMaximum ? 1 : -1]);
  }

  lex(lower: readonly number[], upper: readonly number[], isStrict: boolean): void {
    this.#begin(Layout.LEX, lower.concat(upper));
    this.#push([Number(isStrict)]);
  }

  /**
   * `links` are triples of an index of `x`, a variable and an index of that. With `onLoss` the
   * second index goes when the first does, and with `onFix` it is fixed when the first is.
   */
  links(x: number, links: readonly number[], onLoss: boolean, onFix: boolean): void {
    this.#begin(Layout.LINKS, [x], onLoss ? 0 : ALL);
    this.#push([Number(onLoss), Number(onFix)]);
    this.#push(links);
  }

  elimination(terms: Terms): void {
    this.#distinct(Layout.ELIMINATION, terms, ALL);
  }

  /** The variables must be distinct. */
  matching(terms: Terms): void {
    this.#distinct(Layout.MATCHING, terms, 0);
    this.#matchingBytes += Layout.COLUMN_BYTES * terms.list.length +
      32 * this.#valuesIn(terms.list);
  }

  #distinct(kind: number, terms: Terms, strict: number): void {
    const parameters = this.cells.slotsOf(terms);
    this.#begin(kind, terms.list, strict);
    this.#push(parameters);
    this.#needSlots(parameters[0]);
  }

  #sum(
    kind: number,
    { variables, coeffs }: LinearTerms,
    charges: readonly Charge[],
    limits: readonly [number, number],
    escape: Choice | undefined,
    strict: number,
  ): void {
    const scope = variables.slice();
    for (const { x } of charges) scope.push(x);
    if (escape) scope.push(escape.x);
    this.#begin(kind, scope, strict);
    this.#push(halvesOf(limits[0]));
    this.#push(halvesOf(limits[1]));
    this.#push([variables.length, charges.length]);
    this.#push(coeffs);
    for (const charge of charges) {
      this.#append(charge.weight);
      this.#select(charge);
    }
    if (escape) this.#select(escape);
  }

  #select({ x, values }: Choice): void {
    const countAt = this.#length;
    this.#append(0);
    for (let i = 0; i < values.length; i += 2) {
      const from = this.#rank(x, values[i]), to = this.#rank(x, values[i + 1] + 1);
      if (from === to) continue;
      this.#append(from);
      this.#append(to);
      this.#words[countAt]++;
    }
  }

  /** How many initial values of `x` are less than `value`. */
  #rank(x: number, value: number): number {
    let low = 0;
    for (let high = this.domains.capacity(x); low < high;) {
      const middle = low + high >> 1;
      if (this.domains.valueAt(x, middle) < value) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  #valuesIn(scope: readonly number[]): number {
    return scope.reduce((sum, x) => sum + this.domains.capacity(x), 0);
  }

  #needSlots(count: number): void {
    this.#slots = Math.max(this.#slots, count);
  }

  #begin(kind: number, scope: readonly number[], strict: number = 0): void {
    const start = this.#start = this.#length;
    this.#extend(Layout.HEADER_WORDS);
    let idempotent = IDEMPOTENT_KINDS >> kind & 1;
    for (let p = 0; p < scope.length; p++) {
      const x = scope[p];
      this.#watches[x]++;
      if (this.#lastUse[x] === start + 1) idempotent = 0;
      this.#lastUse[x] = start + 1;
    }
    this.#words[start + Layout.KIND] = kind;
    this.#words[start + Layout.IDEMPOTENT] = idempotent;
    this.#words[start + Layout.STRICT] = strict;
    this.#words[start + Layout.ARITY] = scope.length;
    this.#push(scope);
  }

  #push(words: readonly number[]): void {
    const at = this.#extend(words.length);
    for (let i = 0; i < words.length; i++) this.#words[at + i] = words[i];
  }

  #append(word: number): void {
    const at = this.#extend(1);
    this.#words[at] = word;
  }

  /** Adds zeroed words to the last constraint, and returns where they start. */
  #extend(count: number): number {
    const at = this.#length;
    if ((this.#length += count) > this.#words.length) {
      const larger = new Int32Array(2 * this.#length);
      larger.set(this.#words);
      this.#words = larger;
    }
    this.#words[this.#start + Layout.LENGTH] = this.#length - this.#start;
    return at;
  }
}

/** An integer as two words, the low one first. Beyond what any sum reaches, all are alike. */
function halvesOf(number: number): number[] {
  const integer = Math.max(-(2 ** 54), Math.min(number, 2 ** 54));
  return [integer | 0, Math.floor(integer / 2 ** 32)];
}
