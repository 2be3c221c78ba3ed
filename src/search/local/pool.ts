/** A set of small integers from which any may be deleted, or one drawn, in constant time. */

import type { Random } from "../../runtime/random.ts";

export class Pool {
  size: number = 0;
  /** The first `size` are the members. */
  readonly members: Int32Array;
  readonly #positions: Int32Array;

  constructor(capacity: number) {
    this.members = new Int32Array(capacity);
    this.#positions = new Int32Array(capacity);
  }

  /** Adds one that is not a member. */
  add(member: number): void {
    this.#positions[member] = this.size;
    this.members[this.size++] = member;
  }

  /** Deletes one that is a member. */
  delete(member: number): void {
    const last = this.members[--this.size];
    this.members[this.#positions[last] = this.#positions[member]] = last;
  }

  pick(random: Random): number {
    return this.members[random.below(this.size)];
  }
}
