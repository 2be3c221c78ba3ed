/** A reversible sparse set. */

import type { Trail } from "../../engine/trail.ts";

/** The numbers below a bound, from which members leave until backtracking brings them back. */
export class OpenSet {
  /** The members, then those that have left, and then for each number its place among these. */
  readonly #items: Int32Array;
  readonly #sizeAt: number;

  constructor(private readonly trail: Trail, private readonly bound: number) {
    this.#items = new Int32Array(2 * bound);
    for (let i = 0; i < bound; i++) this.#items[i] = this.#items[bound + i] = i;
    this.#sizeAt = trail.allocate(1, bound);
  }

  get size(): number {
    return this.trail.get(this.#sizeAt);
  }

  /** A member if `place < size`, and otherwise a number that has left. */
  at(place: number): number {
    return this.#items[place];
  }

  has(item: number): boolean {
    return this.#items[this.bound + item] < this.size;
  }

  /** Puts the last member in the place of this one, so a loop that removes must run downwards. */
  remove(member: number): void {
    const items = this.#items;
    const last = this.size - 1;
    const place = items[this.bound + member];
    items[place] = items[last];
    items[this.bound + items[last]] = place;
    items[last] = member;
    items[this.bound + member] = last;
    this.trail.set(this.#sizeAt, last);
  }
}
