/** Last values whose every change goes on the trail, which so grows with the branch. */

import type { Store } from "../../engine/store.ts";
import type { Trail } from "../../engine/trail.ts";
import { type Arc, NONE } from "../arcs/arc.ts";
import type { Lasts } from "./lasts.ts";

export class SavedLasts implements Lasts {
  readonly #trail: Trail;
  readonly #address: number = 0;
  readonly #cells: Int32Array;

  constructor({ trail, arena }: Store, slots: number) {
    this.#trail = trail;
    this.#address = trail.allocate(slots, NONE);
    this.#cells = arena.view(this.#address, slots);
  }

  of(arc: Arc, a: number): number {
    return this.#cells[arc.firstSlot + a];
  }

  /** Lists in `arc.pending` the values whose last is not valid, and returns how many. */
  listPending(arc: Arc): number {
    return arc.listPending(this.#cells);
  }

  advance(arc: Arc, a: number, support: number): void {
    const slot = arc.firstSlot + a;
    this.#trail.save(this.#address + slot, this.#cells[slot]);
    this.#cells[slot] = support;
  }
}
