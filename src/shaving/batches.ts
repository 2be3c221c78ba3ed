import { lowestBit } from "../core/bits.ts";
import { type LaneNetwork, LANES, Lanes } from "../kernels/lanes.ts";
import type { Task } from "../runtime/task.ts";
import type { Agenda } from "./agenda.ts";
import type { Ledger } from "./ledger.ts";

/** How many masks the lanes handle in a unit of `store.work`. */
const MASKS_PER_WORK = 6;

/** Singleton tests in lanes, 128 at a time. */
export class Batches {
  readonly #lanes: Lanes;
  readonly #agenda: Agenda;
  /** 1 for a variable whose tests reach constraints that the lanes do not hold. */
  readonly #beyond: Uint8Array;
  /** The epoch whose domains the lanes hold. */
  #followed: number = 0;

  /** `handOver` is told of each variable that turns out to need tests on the whole network. */
  constructor(
    private readonly ledger: Ledger,
    network: LaneNetwork,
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
    const lanes = this.#lanes;
    const { epoch } = this.ledger.root;
    lanes.restart();
    if (this.#followed !== epoch) lanes.follow();
    this.#followed = epoch;
    if (!this.#fill(epoch)) return false;
    let work: number;
    while ((work = lanes.propagate()) < 0) yield;
    this.ledger.network.store.work += Math.ceil(work / MASKS_PER_WORK);
    lanes.vouch(epoch);
    this.#collect();
    return true;
  }

  /** Gives due values to the lanes, and returns whether there were any. */
  #fill(epoch: number): boolean {
    const { store } = this.ledger.network;
    let given = 0;
    for (let x; given < LANES && (x = this.#agenda.take()) >= 0;) {
      if (!this.covers(x) || store.isFixed(x)) continue;
      const result = this.#lanes.offer(x, epoch);
      given += result >> 1;
      if ((result & 1) === 1) this.#agenda.hasten(x);
    }
    this.ledger.tests += given;
    return given > 0;
  }

  #collect(): void {
    const lanes = this.#lanes;
    for (let word = 0; word < LANES / 32; word++) {
      const undecided = lanes.undecided(word);
      for (let bits = lanes.failed(word) | undecided; bits !== 0; bits &= bits - 1) {
        const lane = 32 * word + lowestBit(bits);
        const x = lanes.variableIn(lane);
        if ((undecided & 1 << lane) === 0) this.ledger.root.delete(x, lanes.indexIn(lane));
        else if (this.covers(x)) {
          this.#beyond[x] = 1;
          this.handOver(x);
        }
      }
    }
  }
}
