import { lowestBit } from "../../core/bits.ts";
import { type LaneNetwork, Lanes } from "../../kernels/lanes.ts";
import { LANES } from "../../kernels/lanes_layout.ts";
import { Random } from "../../runtime/random.ts";
import type { Task } from "../../runtime/task.ts";
import type { Agenda } from "../agenda.ts";
import type { Ledger } from "../ledger.ts";
import { Crowding } from "./crowding.ts";

/** How many masks the lanes handle in a unit of `store.work`. */
const MASKS_PER_WORK = 6;

/** Singleton tests in lanes, 128 or more at a time. */
export class Batches {
  readonly #lanes: Lanes;
  readonly #agenda: Agenda;
  readonly #crowding: Crowding = new Crowding();
  readonly #random: Random = new Random(0);
  /** 1 for a variable whose tests reach constraints that the lanes do not hold. */
  readonly #beyond: Uint8Array;
  /** The variables that did not fit into their batch, each with the index to go on from. */
  readonly #unfinished: number[] = [];
  /** The tests, as a variable and an index, that shared a lane which did not survive. */
  readonly #suspects: number[] = [];
  /** The epoch whose domains the lanes hold. */
  #followed: number = 0;

  /** `handOver` is told of each variable that turns out to need tests on the whole network. */
  constructor(
    private readonly ledger: Ledger,
    private readonly network: LaneNetwork,
    private readonly handOver: (x: number) => void,
  ) {
    this.#lanes = new Lanes(ledger.network.store, network, (x) => ledger.marks.at(x));
    this.#beyond = network.foreign.slice();
    // Implied variables go last, by when the tests of others have vouched for most of their values.
    const [order, implied]: number[][] = [[], []];
    for (const x of ledger.narrow) {
      if (this.covers(x)) (this.#lanes.isImplied(x) ? implied : order).push(x);
    }
    this.#agenda = ledger.agenda("laneCursor", order.concat(implied));
  }

  /** Whether the lanes answer for the values of `x`. */
  covers(x: number): boolean {
    return this.#beyond[x] === 0;
  }

  /** Runs one batch on a refreshed root. Returns false if no value was due. */
  *run(): Task<boolean> {
    const lanes = this.#lanes, crowding = this.#crowding, suspects = this.#suspects;
    const { root: { epoch }, network: { store, blueprint: { declared } } } = this.ledger;
    if (this.#followed !== epoch) lanes.follow();
    this.#followed = epoch;
    const room = LANES * crowding.next;
    const repeated = suspects.length < 2 * LANES ? 0 : this.#listSuspects(epoch);
    const fresh = repeated > 0 ? 0 : this.#listDue(room, epoch);
    const count = repeated || fresh || this.#listSuspects(epoch);
    if (count === 0) return false;
    this.ledger.tests += count;
    lanes.launch(count);
    let work: number;
    while ((work = lanes.propagate()) < 0) yield;
    store.work += Math.ceil(work / MASKS_PER_WORK);
    const passed = lanes.vouch(declared, epoch), waiting = suspects.length;
    const decided = this.#collect(count);
    if (fresh === 0) crowding.hearRepeats(work, count);
    else if (2 * count > room) {
      crowding.hear(work, passed + decided, suspects.length - waiting >> 1);
    }
    return true;
  }

  /** Lists up to `room` due values, and returns how many. */
  #listDue(room: number, epoch: number): number {
    const { store } = this.ledger.network, { tests } = this.#lanes, unfinished = this.#unfinished;
    let listed = 0, taken = 0;
    for (const waiting = unfinished.length; listed < room;) {
      const isResumed = taken < waiting;
      const x = isResumed ? unfinished[taken++] : this.#agenda.take();
      const from = isResumed ? unfinished[taken++] : 0;
      if (x < 0) break;
      if (!this.covers(x) || store.isFixed(x)) continue;
      const first = listed, limit = Math.min(room, listed + LANES);
      listed = this.#lanes.offer(x, from, epoch, listed, limit);
      if (listed === limit) unfinished.push(x, tests[2 * listed - 1] + 1);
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

  /** Gives a lane each to the suspects that are still due, and returns how many. */
  #listSuspects(epoch: number): number {
    const { marks, network: { store } } = this.ledger, suspects = this.#suspects;
    let listed = 0, taken = 0;
    while (listed < LANES && taken < suspects.length) {
      const x = suspects[taken++], index = suspects[taken++];
      const place = this.#placeOf(x, index);
      if (!this.covers(x) || !store.hasIndex(x, place) || !marks.isDue(x, place, epoch)) continue;
      this.#lanes.tests[2 * listed] = x;
      this.#lanes.tests[2 * listed++ + 1] = index;
    }
    suspects.splice(0, taken);
    return listed;
  }

  /** The index in the store of a value of the lanes. */
  #placeOf(x: number, index: number): number {
    return this.ledger.network.store.indexOf(x, this.network.domains.valueAt(x, index));
  }

  /** Acts on the tests that did not pass, and returns how many of them that settles. */
  #collect(count: number): number {
    const lanes = this.#lanes, { tests } = lanes;
    let decided = 0;
    for (let first = 0; first < count; first += 32) {
      const word = first % LANES >> 5, undecided = lanes.undecided(word);
      for (let bits = lanes.failed(word) | undecided; bits !== 0; bits &= bits - 1) {
        const t = first + lowestBit(bits), x = tests[2 * t], index = tests[2 * t + 1];
        if (t >= count) break;
        if (t >= LANES || t + LANES < count) {
          this.#suspects.push(x, index);
          continue;
        }
        decided++;
        if ((undecided & 1 << t) === 0) this.ledger.root.delete(x, this.#placeOf(x, index));
        else if (this.covers(x)) {
          this.#beyond[x] = 1;
          this.handOver(x);
        }
      }
    }
    return decided;
  }
}
