/** Lays out the values, tuples and layers that the lanes' constraints point to. */

import type { Domains } from "../../engine/domains.ts";
import { STAR, type Table } from "../../model/constraint.ts";
import { type Ranges, valuesOf } from "../../model/ranges.ts";
import { Derivations } from "../../runtime/derivations.ts";
import { Random } from "../../runtime/random.ts";
import { remember } from "../../runtime/remember.ts";
import { SLOT_BYTES, SLOT_SHIFT } from "./layout.ts";

/** With fewer tuples than this for each value, reading them all is about as quick as seeking. */
const ROWS_PER_SLOT = 4;

/** The terms `list[p] + offsets[p]`, which must differ unless they take a value of `except`. */
export interface Terms {
  readonly list: readonly number[];
  readonly offsets: readonly number[];
  readonly except: readonly number[];
}

/**
 * Writes into the arena what the constraints of the lanes kernel point to. Values, slots and layers
 * are written once for all that are alike. The kernel's files give the layouts. Addresses count
 * bytes.
 */
export class Cells {
  /** For each variable, a text that names its initial domain. */
  readonly #shapes: readonly string[];
  readonly #values: Map<Ranges, number> = new Map();
  readonly #layers: Derivations = new Derivations();
  readonly #slots: Map<string, number[]> = new Map();

  /** Equal `initial` domains are one object. */
  constructor(private readonly domains: Domains, private readonly initial: readonly Ranges[]) {
    const names = new Map<Ranges, string>(), next = (): string => ` ${names.size}`;
    this.#shapes = initial.map((domain) => remember(names, domain, next));
  }

  /** A text that is the same for two lists of one length if their initial domains are. */
  shapeOf(scope: readonly number[]): string {
    const shapes = this.#shapes;
    let end = scope.length, shape = "";
    while (end > 1 && shapes[scope[end - 1]] === shapes[scope[end - 2]]) end--;
    for (let p = 0; p < end; p++) shape += shapes[scope[p]];
    return shape;
  }

  /** The address of the initial values of `x`. */
  valuesAt(x: number): number {
    const domain = this.initial[x];
    return remember(this.#values, domain, () => this.#copy(valuesOf(domain)).byteOffset);
  }

  /** The number of slots, 0, and for each term the address of the slots of its values. */
  slotsOf({ list, offsets, except }: Terms): readonly number[] {
    return remember(this.#slots, `${this.shapeOf(list)}/${offsets}/${except}`, () => {
      const slots = new Map<number, number>(), columns = new Map<string, number>();
      let count = 0;
      const next = (): number => SLOT_BYTES * count++;
      // An exempt value has a slot of its own in each term, and so never clashes.
      const slotOf = (value: number): number =>
        except.includes(value) ? next() : remember(slots, value, next);
      const addresses = list.map((x, p) =>
        remember(
          columns,
          except.length > 0 ? `${p}` : `${this.shapeOf([x])} ${offsets[p]}`,
          () => this.#copy(valuesOf(this.initial[x]).map((v) => slotOf(v + offsets[p]))).byteOffset,
        )
      );
      return [count, 0, ...addresses];
    });
  }

  /** The tuples, without those that have a value outside the initial domains. */
  tuplesOf(scope: readonly number[], { arity, cells }: Table): Int32Array {
    const { domains } = this;
    const slots = domains.arena.block(cells.length);
    let length = 0;
    for (let row = 0; row < cells.length; row += arity) {
      let column = 0;
      for (let first = 0; column < arity; column++) {
        const capacity = domains.capacity(scope[column]);
        const value = cells[row + column];
        const index = value === STAR ? capacity : domains.indexOf(scope[column], value);
        if (index < 0) break;
        slots[length + column] = SLOT_BYTES * (first + index);
        first += capacity + 1;
      }
      if (column === arity) length += arity;
    }
    return slots.subarray(0, length);
  }

  /** The address of the index of tuples with so many slots, or 0 if they are too few for one. */
  indexAt(tuples: Int32Array, arity: number, slots: number): number {
    const rows = tuples.length / arity;
    if (rows < ROWS_PER_SLOT * slots) return 0;
    const index = this.domains.arena.block(slots + 1 + tuples.length);
    for (let i = 0; i < tuples.length; i++) index[tuples[i] >> SLOT_SHIFT]++;
    for (let slot = 0, end = slots + 1; slot <= slots; slot++) index[slot] = end += index[slot];
    // Tables are often sorted, and then neighbouring tuples are invalid in the same lanes.
    for (const row of new Random(0).shuffle(new Int32Array(rows).map((_, i) => i * arity))) {
      const address = tuples.byteOffset + 4 * row;
      for (let i = row; i < row + arity; i++) index[--index[tuples[i] >> SLOT_SHIFT]] = address;
    }
    for (let slot = 0; slot <= slots; slot++) index[slot] = index.byteOffset + 4 * index[slot];
    return index.byteOffset;
  }

  /** The address of a layer of `x`, whose edges `from, value, to` join levels of the two widths. */
  layerAt(x: number, edges: Int32Array, before: number, after: number): number {
    return this.#layers.of(edges, `${this.shapeOf([x])} ${before} ${after}`, () => {
      const words = [before, after, 0];
      for (let at = 0; at < edges.length; at += 3) {
        const index = this.domains.indexOf(x, edges[at + 1]);
        if (index >= 0) words.push(edges[at], index, edges[at + 2]);
      }
      words[2] = words.length / 3 - 1;
      return this.#copy(words);
    }).byteOffset;
  }

  #copy(words: readonly number[]): Int32Array {
    const block = this.domains.arena.block(words.length);
    block.set(words);
    return block;
  }
}
