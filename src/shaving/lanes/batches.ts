/** Chooses batches of singleton tests for the lanes, and acts on their results. */

import { lowestBit } from "../../engine/bits.ts";
import { type LaneNetwork, Lanes } from "../../kernels/lanes/lanes.ts";
import { LANES } from "../../kernels/lanes/layout.ts";
import { Random } from "../../runtime/random.ts";
import type { Task } from "../../runtime/task.ts";
import type { Agenda } from "../state/agenda.ts";
import type { SacState } from "../state/sac_state.ts";
import { GroupTesting } from "./group_testing.ts";
import { Ends } from "./ends.ts";

/** How many masks the lanes handle in a unit of `store.work`. */
const MASKS_PER_WORK = 6;

/** Singleton tests in lanes, 128 or more at a time. */
export class Batches {
  readonly #lanes: Lanes;
  readonly #agenda: Agenda;
  readonly #ends: Ends;
  readonly #grouping: GroupTesting;
  readonly #random: Random = new Random(0);
  /** 1 for a variable whose tests reach constraints that the lanes do not hold. */
  readonly #beyond: Uint8Array;
  /** 1 for a variable that has had no test, in a network where its tests may well be given up. */
  readonly #isNew: Uint8Array;
  /** The variables that did not fit into their batch, each with the next index and its `dueIn`. */
  readonly #unfinished: number[] = [];
  /** The tests, as a variable and a value, that shared a lane which did not survive. */
  readonly #suspects: number[] = [];
  /** The same for the tests of a sweep over the ends of the domains. */
  readonly #atEnds: number[] = [];
  /** The epoch whose domains the lanes hold. */
  #followed: number = 0;

  /**
   * `handOver` hears of each variable that turns out to need tests on the whole network. A network
   * of binary relations alone has none.
   */
  constructor(
    private readonly state: SacState,
    private readonly network: LaneNetwork,
    private readonly handOver?: (x: number) => void,
  ) {
    this.#lanes = new Lanes(state.network.store, network, (x) => state.stamps.at(x));
    this.#grouping = new GroupTesting(state.network.store.params);
    this.#beyond = network.foreign.slice();
    this.#isNew = new Uint8Array(network.foreign.length).fill(Number(network.foreign.includes(1)));
    // Implied variables go last, by when the tests of others have vouched for most of their values.
    const [order, implied]: number[][] = [[], []];
    for (const x of state.narrow) {
      if (this.covers(x) && network.capacities[x] > 0) {
        (this.#lanes.isImplied(x, state.network.flatModel.declared) ? implied : order).push(x);
      }
    }
    this.#agenda = state.agenda("laneCursor", order.concat(implied));
    this.#ends = new Ends(state.network.store, order);
  }

  /** Whether the lanes answer for the values of `x`. */
  covers(x: number): boolean {
    return this.#beyond[x] === 0;
  }

  /** Runs one batch on a refreshed root. Returns false if no value was due. */
  *run(): Task<boolean> {
    const { epoch } = this.state.root, grouping = this.#grouping, suspects = this.#suspects;
    if (this.#followed !== epoch) this.#lanes.follow();
    this.#followed = epoch;
    if (this.#atEnds.length === 0) this.#ends.list(this.#atEnds);
    if (this.#atEnds.length > 0) {
      yield* this.#test(this.#listAlone(this.#atEnds));
      return true;
    }
    const room = LANES * grouping.next;
    const fresh = suspects.length < 2 * LANES ? this.#listDue(room) : 0;
    if (fresh > 0) {
      const waiting = suspects.length, { work, settled } = yield* this.#test(fresh);
      if (2 * fresh > room) grouping.hear(work, settled, suspects.length - waiting >> 1);
      return true;
    }
    if (suspects.length === 0) return false;
    const count = this.#listAlone(suspects);
    grouping.hearRepeats((yield* this.#test(count)).work, count);
    return true;
  }

  /** Runs the tests that are listed. */
  *#test(count: number): Task<{ work: number; settled: number }> {
    const lanes = this.#lanes, { root, network: { store, flatModel } } = this.state;
    this.state.tests += count;
    lanes.launch(count);
    while (!lanes.propagate()) {
      if (count > LANES && lanes.work > this.#grouping.limit) lanes.abandon();
      yield;
    }
    const { work } = lanes;
    store.work += Math.ceil(work / MASKS_PER_WORK);
    const passed = lanes.vouch(flatModel.declared, root.epoch), deleted = this.#collect(count);
    this.#ends.hearBatch(count, work);
    return { work, settled: passed + deleted };
  }

  /** Lists up to `room` due values, and returns how many. */
  #listDue(room: number): number {
    const { store } = this.state.network;
    const { tests } = this.#lanes, unfinished = this.#unfinished;
    let listed = 0, taken = 0;
    for (const waiting = unfinished.length; listed < room;) {
      const isResumed = taken < waiting;
      const x = isResumed ? unfinished[taken++] : this.#agenda.take();
      const from = isResumed ? unfinished[taken++] : 0;
      const epoch = isResumed ? unfinished[taken++] : this.#agenda.dueIn;
      if (x < 0) break;
      if (!this.covers(x) || store.isFixed(x)) continue;
      const share = this.#isNew[x] === 1 ? store.params.laneScouts : LANES;
      const first = listed, limit = Math.min(room, listed + share);
      this.#isNew[x] = 0;
      listed = this.#lanes.offer(x, from, epoch, listed, limit);
      if (listed === limit) unfinished.push(x, tests[2 * listed - 1] + 1, epoch);
      if (room > LANES) this.#shuffle(first, listed);
    }
    unfinished.splice(0, taken);
    return listed;
  }

  /** Without this, the variables of a lane would get related values, which mostly clash. */
  #shuffle(from: number, to: number): void {
    const { tests } = this.#lanes;
    for (let t = to - 1; t > from; t--) {
      const other = this.#random.between(from, t), index = tests[2 * t + 1];
      tests[2 * t + 1] = tests[2 * other + 1];
      tests[2 * other + 1] = index;
    }
  }

  /** Takes waiting tests, gives a lane each to those that are still due, and returns how many. */
  #listAlone(waiting: number[]): number {
    const { root: { epoch }, stamps, network: { store } } = this.state;
    let listed = 0, taken = 0;
    while (listed < LANES && taken < waiting.length) {
      const x = waiting[taken++], value = waiting[taken++], index = store.indexOf(x, value);
      if (!this.covers(x) || store.isFixed(x) || !store.hasIndex(x, index)) continue;
      if (!stamps.isDue(x, index, epoch)) continue;
      this.#lanes.tests[2 * listed] = x;
      this.#lanes.tests[2 * listed++ + 1] = this.network.domains.indexOf(x, value);
    }
    waiting.splice(0, taken);
    return listed;
  }

  /** Acts on the tests that did not pass, and returns how many values it deletes. */
  #collect(count: number): number {
    const { root, network: { store } } = this.state;
    const lanes = this.#lanes, { tests } = lanes;
    let deleted = 0;
    for (let first = 0; first < count; first += 32) {
      const word = first % LANES >> 5, undecided = lanes.undecided(word);
      for (let bits = lanes.failed(word) | undecided; bits !== 0; bits &= bits - 1) {
        const t = first + lowestBit(bits);
        if (t >= count) break;
        const x = tests[2 * t], value = this.network.domains.valueAt(x, tests[2 * t + 1]);
        const hasFailed = (undecided & 1 << t) === 0, isAlone = t < LANES && t + LANES >= count;
        // A crowded batch may have been abandoned.
        if (count > LANES && !(hasFailed && isAlone)) this.#suspects.push(x, value);
        else if (hasFailed) {
          this.#ends.hearDeletion(x, value);
          root.delete(x, store.indexOf(x, value));
          deleted++;
        } else if (this.covers(x)) {
          this.#beyond[x] = 1;
          this.handOver!(x);
        }
      }
    }
    return deleted;
  }
}
