/**
 * Local search on a network of binary constraints alone: of a violated edge, the end that has
 * rested longer takes its best other value, unless that does harm and the other end does less.
 *
 * It keeps no table of conflicts. Each arc of a variable points to the row of supports that its
 * neighbour's value selects, and the rows are added up 32 values at a time, in bit planes.
 * It reads the domains once and never writes to the network.
 */

import { bitCount, lowestBit, wordsFor } from "../../engine/bits.ts";
import { WORK_PER_STEP } from "../../engine/queue.ts";
import type { Network } from "../../compile/network.ts";
import type { Task } from "../../runtime/task.ts";
import type { SharedState, Strategy } from "../portfolio/strategy.ts";
import { Pool } from "./pool.ts";

const STEPS_PER_TURN = 10;

export class BinaryWalk implements Strategy {
  work: number = 0;
  readonly decisions: number = 0;
  readonly failures: number = 0;
  /** The arcs of `x` are those from `starts[x]` to `starts[x + 1]`. */
  readonly #starts: Int32Array;
  readonly #edges: Int32Array;
  readonly #twins: Int32Array;
  /** For each arc, the address of the row that is selected. */
  readonly #rows: Int32Array;
  /** The bitset of `x` is from `domainStarts[x]` to `domainStarts[x + 1]` in `domains`. */
  readonly #domainStarts: Int32Array;
  readonly #domains: Int32Array;
  /** For each arc, the length of the rows of its twin. */
  readonly #strides: Int32Array;
  readonly #indices: Int32Array;
  readonly #movedAt: Float64Array;
  readonly #violated: Pool;
  #moves: number = 0;
  /** The index that the last `#appraise` chose. */
  #choice: number = 0;

  /** The network is propagated, and has neither flat constraints nor a cost. */
  constructor(
    private readonly network: Network,
    private readonly shared: Pick<SharedState, "incumbent" | "random">,
  ) {
    const { store, flatModel: { binary: { ends, relationOf, relations } } } = network;
    const starts = this.#starts = new Int32Array(store.count + 2);
    for (const x of ends) starts[x + 2]++;
    for (let x = 0; x < store.count; x++) starts[x + 2] += starts[x + 1];
    const arcs = ends.map((x) => starts[x + 1]++);
    [this.#edges, this.#twins, this.#rows, this.#strides] = Array
      .from({ length: 4 }, () => new Int32Array(ends.length));
    arcs.forEach((arc, end) => {
      const { forward, backward } = relations[relationOf[end >> 1]];
      this.#edges[arc] = end >> 1;
      this.#twins[arc] = arcs[end ^ 1];
      this.#rows[arc] = end & 1 ? forward : backward;
      this.#strides[arc] = wordsFor(store.capacity(ends[end ^ 1]));
    });
    this.#domainStarts = new Int32Array(store.count + 1);
    const domains: number[] = [];
    for (let x = 0; x < store.count; x++) {
      for (let w = 0; w < wordsFor(store.capacity(x)); w++) {
        domains.push(store.words[store.bitsAt(x) + w]);
      }
      this.#domainStarts[x + 1] = domains.length;
    }
    this.#domains = Int32Array.from(domains);
    this.#indices = new Int32Array(store.count);
    this.#movedAt = new Float64Array(store.count);
    this.#violated = new Pool(relationOf.length);
    relationOf.forEach((relation, edge) => {
      if ((store.arena.words[relations[relation].forward] & 1) === 0) this.#violated.add(edge);
    });
    for (let x = 0; x < store.count; x++) {
      if (!store.isWide(x)) this.#move(store.arena.words, x, store.firstIndex(x));
    }
  }

  *turn(): Task<void> {
    const { network: { store }, shared: { incumbent } } = this;
    for (let step = 0; step < STEPS_PER_TURN && this.#violated.size > 0; step++) {
      this.#walk(store.arena.words, this.work + WORK_PER_STEP);
      yield;
    }
    if (this.#violated.size > 0) return;
    const valueOf = (index: number, x: number): number =>
      store.isWide(x) ? store.min(x) : store.valueAt(x, index);
    incumbent.offer(this.#indices.map(valueOf), 0);
    incumbent.close();
  }

  #walk(words: Int32Array, until: number): void {
    const { ends } = this.network.flatModel.binary;
    const [violated, movedAt] = [this.#violated, this.#movedAt];
    while (violated.size > 0 && this.work < until) {
      const edge = violated.pick(this.shared.random);
      const older = 2 * edge + Number(movedAt[ends[2 * edge + 1]] < movedAt[ends[2 * edge]]);
      let x = ends[older];
      const y = ends[older ^ 1];
      const harm = this.#appraise(words, x);
      let index = this.#choice;
      if (harm > 0 && (movedAt[y] !== this.#moves || index < 0)) {
        const other = this.#appraise(words, y);
        if (other < harm || other === harm && this.shared.random.chance(0.5)) {
          x = y;
          index = this.#choice;
        }
      }
      if (index >= 0) this.#move(words, x, index);
    }
  }

  /** Chooses the best other value of `x`, and returns how many more edges that violates. */
  #appraise(words: Int32Array, x: number): number {
    const rows = this.#rows;
    const from = this.#starts[x];
    const to = this.#starts[x + 1];
    const current = this.#indices[x];
    let least = 1 << 20;
    let present = 0;
    let ties = 0;
    this.#choice = -1;
    for (let at = this.#domainStarts[x], w = 0; at < this.#domainStarts[x + 1]; at++, w++) {
      // The planes count the conflicts of each value. Once `many` is set, a count stands for 8 up.
      let ones = 0, twos = 0, fours = 0, many = 0;
      for (let arc = from; arc < to; arc++) {
        const conflicts = ~words[rows[arc] + w];
        const carry = ones & conflicts;
        const second = twos & carry;
        ones ^= conflicts;
        twos ^= carry;
        many |= fours & second;
        fours ^= second;
      }
      this.work += 3 + (to - from >> 2);
      let best = this.#domains[at];
      if (current >> 5 === w) {
        best &= ~(1 << current);
        present = countAt(current, ones, twos, fours, many);
      }
      if (best === 0) continue;
      best = without(without(without(without(best, many), fours), twos), ones);
      const count = countAt(lowestBit(best), ones, twos, fours, many);
      if (count > least) continue;
      const size = bitCount(best);
      ties = count < least ? size : ties + size;
      least = count;
      let skip = ties === 1 ? 0 : this.shared.random.below(ties);
      if (skip >= size) continue;
      while (skip-- > 0) best &= best - 1;
      this.#choice = (w << 5) + lowestBit(best);
    }
    return least - present;
  }

  #move(words: Int32Array, x: number, index: number): void {
    const rows = this.#rows, twins = this.#twins, strides = this.#strides;
    const old = this.#indices[x];
    const to = this.#starts[x + 1];
    for (let arc = this.#starts[x]; arc < to; arc++) {
      const holds = words[rows[arc] + (index >> 5)] >> index & 1;
      if (holds !== (words[rows[arc] + (old >> 5)] >> old & 1)) {
        if (holds === 1) this.#violated.delete(this.#edges[arc]);
        else this.#violated.add(this.#edges[arc]);
      }
      rows[twins[arc]] += Math.imul(index - old, strides[arc]);
    }
    this.work += 5 + (to - this.#starts[x] >> 1);
    this.#indices[x] = index;
    this.#movedAt[x] = ++this.#moves;
  }
}

/** The members of `set` outside `plane`, or all if there is none. */
function without(set: number, plane: number): number {
  return set & ~plane || set;
}

function countAt(bit: number, ones: number, twos: number, fours: number, many: number): number {
  return ones >> bit & 1 | (twos >> bit & 1) << 1 | (fours >> bit & 1) << 2 |
    (many >> bit & 1) << 3;
}
