/** The columns of tables in terms of value indices, built once for each initial domain. */

import { setBit } from "../../engine/bits.ts";
import { FIRST, RECORD_SHIFT, TABLE } from "../../engine/domains.ts";
import type { Store } from "../../engine/store.ts";
import { STAR, type Table } from "../../model/constraint.ts";
import { Derivations } from "../../runtime/derivations.ts";
import { remember } from "../../runtime/remember.ts";
import { isShared, sharedWords } from "./shared_table.ts";

/** Distinct variables with bitsets, one for each column. */
export interface TableSpec {
  readonly scope: readonly number[];
  readonly table: Table;
}

/** The index of a star. */
export const ANY_INDEX = -2;
const NOTHING = new Int32Array(0);

/** A set of tuples has one bit for each, in `width` words. A worker's copy has only the fields. */
export class TableColumn {
  /** For each tuple, the index of its value, `ANY_INDEX`, or -1 if the domain lacks the value. */
  readonly indices: Int32Array;
  /** The tuples whose value is in the initial domain. */
  readonly valid: Int32Array;
  readonly masked: boolean;
  /** For each index, the tuples that hold its value. */
  readonly holders: Int32Array = NOTHING;
  /** For each index, the tuples that hold its value or a star. */
  readonly supports: Int32Array = NOTHING;

  constructor(store: Store, x: number, table: Table, position: number) {
    const { arity, cells } = table;
    const words = isShared(table) ? sharedWords : (count: number) => new Int32Array(count);
    const count = cells.length / arity, width = count + 31 >> 5, capacity = store.capacity(x);
    this.indices = words(count);
    this.valid = words(width);
    const { tableMaskedValues, tableMaskedWords } = store.params;
    this.masked = capacity <= tableMaskedValues || capacity * width <= tableMaskedWords;
    if (this.masked) this.supports = this.holders = words(capacity * width);
    let stars: Int32Array | undefined;
    for (let tuple = 0; tuple < count; tuple++) {
      const value = cells[tuple * arity + position];
      const index = this.indices[tuple] = value === STAR ? ANY_INDEX : store.indexOf(x, value);
      if (index !== -1) setBit(this.valid, 0, tuple);
      if (index === ANY_INDEX) setBit(stars ??= new Int32Array(width), 0, tuple);
      else if (index >= 0 && this.masked) setBit(this.holders, index * width, tuple);
    }
    if (!stars) return;
    this.supports = words(this.holders.length);
    this.holders.forEach((word, at) => this.supports[at] = word | stars[at % width]);
  }
}

/** What has been built for one store. */
class Shelf {
  /** A number for each initial domain, from 1, and by variable the number of its own or 0. */
  readonly #numbers: Map<string, number> = new Map();
  readonly #numberOf: Int32Array;
  readonly #made: Derivations = new Derivations();

  constructor(private readonly store: Store) {
    this.#numberOf = new Int32Array(store.count);
  }

  of<Value>(table: Table, key: string, variables: readonly number[], make: () => Value): Value {
    for (const x of variables) key += ` ${this.#numberOf[x] ||= this.#numberFor(x)}`;
    return this.#made.of(table, key, make);
  }

  #numberFor(x: number): number {
    return remember(this.#numbers, domainKey(this.store, x), () => this.#numbers.size + 1);
  }
}

/** What tells an initial domain from the others, in every network of one flat model. */
function domainKey(store: Store, x: number): string {
  const { records } = store, record = x << RECORD_SHIFT;
  return `${records[record + FIRST]} ${records[record + TABLE]} ${store.capacity(x)}`;
}

const shelves = new WeakMap<Store, Shelf>();

/** What `make` makes of a table, once for each key and each list of initial domains. */
export function derived<Value>(
  store: Store,
  { scope, table }: TableSpec,
  key: string,
  make: () => Value,
): Value {
  if (!shelves.has(store)) shelves.set(store, new Shelf(store));
  return shelves.get(store)!.of(table, key, scope, make);
}

export function columnsOf(store: Store, spec: TableSpec): readonly TableColumn[] {
  const { scope, table } = spec;
  const columnOf = (x: number, position: number): TableColumn => {
    const make = (): TableColumn => new TableColumn(store, x, table, position);
    return isShared(table)
      ? remember(table.derived, `${position}: ${domainKey(store, x)}`, make) as TableColumn
      : derived(store, { scope: [x], table }, `${position}:`, make);
  };
  return derived(store, spec, "columns", () => scope.map(columnOf));
}
