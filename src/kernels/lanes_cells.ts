import type { Domains } from "../core/domains.ts";
import { STAR, type Table } from "../model/constraint.ts";
import type { Ranges } from "../model/ranges.ts";
import { remember } from "../runtime/remember.ts";

/** A table of supports over distinct variables with bitsets. */
export interface LaneTable {
  readonly scope: readonly number[];
  readonly table: Table;
}

/** An allDifferent over `list[p] + offsets[p]`, which are distinct variables with bitsets. */
export interface LaneDistinct {
  readonly list: readonly number[];
  readonly offsets: readonly number[];
}

/** The bytes of a slot in the scratch of assembly/lanes/tables.ts. */
const SLOT = 32;

/** Writes values into the arena as the lanes kernel reads them: as the offsets of slots. */
export class Cells {
  /** The most slots that a constraint needs. */
  slots: number = 0;
  readonly #known: Map<Table, Map<string, Int32Array>> = new Map();
  readonly #domainIds: Map<Ranges, number> = new Map();

  /** Equal `initial` domains are one object. */
  constructor(private readonly domains: Domains, private readonly initial: readonly Ranges[]) {}

  /** The slot of each value of each variable, and how many slots that makes. */
  ofDistinct({ list, offsets }: LaneDistinct): { columns: Int32Array[]; values: number } {
    const { domains } = this;
    const slots = new Map<number, number>();
    const next = (): number => SLOT * slots.size;
    const columns = list.map((x, p) => {
      const column = domains.arena.block(domains.capacity(x));
      for (let index = 0; index < column.length; index++) {
        column[index] = remember(slots, domains.valueAt(x, index) + offsets[p], next);
      }
      return column;
    });
    this.slots = Math.max(this.slots, slots.size);
    return { columns, values: slots.size };
  }

  /** The tuples, row after row, written once for tables that are alike. */
  ofTable({ scope, table }: LaneTable): Int32Array {
    const ids = this.#domainIds;
    const shape = scope.map((x) => remember(ids, this.initial[x], () => ids.size)).join();
    const byShape = remember(this.#known, table, () => new Map<string, Int32Array>());
    return remember(byShape, shape, () => this.#write(scope, table));
  }

  /** Leaves out the tuples with a value outside the initial domains. */
  #write(scope: readonly number[], { arity, cells }: Table): Int32Array {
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
        slots[length + column] = SLOT * (first + index);
        first += capacity + 1;
      }
      if (column === arity) length += arity;
    }
    this.slots = Math.max(this.slots, scope.reduce((sum, x) => sum + domains.capacity(x) + 1, 0));
    return slots.subarray(0, length);
  }
}
