import type { Domains } from "../core/domains.ts";
import { STAR } from "../model/constraint.ts";
import { remember } from "../runtime/remember.ts";

/** A table of supports over distinct variables with bitsets. */
export interface LaneTable {
  readonly scope: readonly number[];
  /** Value indices or stars, row after row. Tables may share them. */
  readonly tuples: Int32Array;
}

/** The bytes of a slot in the scratch of assembly/lanes/tables.ts. */
const SLOT = 32;

/** Writes tuples into the arena as the lanes kernel reads them, once for tables that are alike. */
export class TableCells {
  /** The most slots that a table needs. */
  slots: number = 0;
  readonly #known: Map<Int32Array, Map<string, Int32Array>> = new Map();

  constructor(private readonly domains: Domains) {}

  of({ scope, tuples }: LaneTable): Int32Array {
    const capacities = scope.map((x) => this.domains.capacity(x));
    const byShape = remember(this.#known, tuples, () => new Map<string, Int32Array>());
    return remember(byShape, capacities.join(), () => {
      const cells = this.domains.arena.block(tuples.length);
      let first = 0;
      capacities.forEach((capacity, column) => {
        for (let at = column; at < tuples.length; at += scope.length) {
          cells[at] = SLOT * (first + (tuples[at] === STAR ? capacity : tuples[at]));
        }
        first += capacity + 1;
      });
      this.slots = Math.max(this.slots, first);
      return cells;
    });
  }
}
