/** Variables that exchange their values. */

import { highOf, includes, lowOf } from "../../model/ranges.ts";
import type { Random } from "../../runtime/random.ts";
import type { Circuit } from "./circuit/circuit.ts";
import { isConstant } from "./circuit/form.ts";
import type { Quota } from "./measures/translation.ts";

/** The most values that a group keeps count of. */
export const MAX_SPAN = 4096;

/** Variables of which only so many may have each value. It follows their moves by `note`. */
export class Group {
  readonly #low: number;
  /** For each value from `low` up, how many more members may take it, and which took it last. */
  readonly #room: Float64Array;
  readonly #takers: Int32Array;
  /** Whether no value has room for two. */
  readonly #distinct: boolean;

  /** The members are the nodes of the quota's forms. `undefined` if their values lie far apart. */
  static of(circuit: Circuit, members: Int32Array, quota: Quota): Group | undefined {
    const { nodes } = circuit;
    const low = members.reduce((least, x) => Math.min(least, lowOf(nodes[x].values)), Infinity);
    const high = members.reduce((most, x) => Math.max(most, highOf(nodes[x].values)), low);
    return high - low < MAX_SPAN ? new Group(circuit, members, quota, low, high) : undefined;
  }

  private constructor(
    private readonly circuit: Circuit,
    private readonly members: Int32Array,
    { forms, capacityOf }: Quota,
    low: number,
    high: number,
  ) {
    this.#low = low;
    this.#room = new Float64Array(high - low + 1).map((_, i) => capacityOf(low + i));
    this.#takers = new Int32Array(high - low + 1).fill(members[0]);
    this.#distinct = this.#room.every((capacity) => capacity <= 1);
    for (const form of forms) {
      const value = isConstant(form) ? form.constant : circuit.values[form.nodes[0]];
      if (value >= low && value <= high) this.#room[value - low]--;
    }
  }

  /** How many more members may take the value; negative if too many have. */
  roomFor(value: number): number {
    return this.#room[value - this.#low];
  }

  note(member: number, old: number, value: number): void {
    this.#room[old - this.#low]++;
    this.#room[value - this.#low]--;
    this.#takers[value - this.#low] = member;
  }

  /** A member that has `value` and could take `other`, or -1. Some are drawn, then all scanned. */
  holder(value: number, other: number, random: Random, maxDraws: number): number {
    const { circuit, members } = this;
    const taker = this.#takers[value - this.#low];
    if (this.#distinct && this.roomFor(value) === 0 && circuit.values[taker] === value) {
      return this.#offers(taker, value, other) ? taker : -1;
    }
    circuit.work += 2 + (members.length >> 3);
    for (let draws = 0; draws < maxDraws; draws++) {
      const member = random.pick(members);
      if (this.#offers(member, value, other)) return member;
    }
    for (let left = members.length, i = random.below(left); left > 0; left--) {
      if (this.#offers(members[i], value, other)) return members[i];
      if (++i === members.length) i = 0;
    }
    return -1;
  }

  #offers(member: number, value: number, other: number): boolean {
    const { values, nodes } = this.circuit;
    return values[member] === value && includes(nodes[member].values, other);
  }
}
