/** One thread's view of a shaving: the shared domains, the stamps and the cursors. */

import type { Network } from "../../compile/network.ts";
import type { LaneNetwork } from "../../kernels/lanes/lanes.ts";
import { Agenda } from "./agenda.ts";
import { FOREVER, TestStamps } from "./test_stamps.ts";
import { SharedDomains } from "./shared_domains.ts";

/** The shared words, each on a cache line of its own. */
const WORDS = [
  "laneCursor",
  "branchCursor",
  "rivalCursor",
  "passCursor",
  "lastFruitfulPass",
  "deepCursor",
  "focus",
  "singletonsDone",
  "inKernel",
] as const;
const LINE_WORDS = 16;

export type Word = typeof WORDS[number];

/** Where another thread finds a state in the arena. */
export interface SacAddresses {
  readonly root: number;
  readonly stamps: number;
  readonly words: number;
  readonly partitionStamps: number;
}

/** One thread's view of what a shaving has found so far. */
export class SacState {
  readonly root: SharedDomains;
  readonly stamps: TestStamps;
  /** For each declared variable, the epoch in which it last passed the test of POAC. */
  readonly partitionStamps: Int32Array;
  readonly addresses: SacAddresses;
  /** The declared variables with bitsets, and the wide ones. Auxiliary ones are not tested. */
  readonly narrow: number[] = [];
  readonly wide: number[] = [];
  /** The lanes' part of the network, once some thread has laid it out. */
  lanes: Omit<LaneNetwork, "domains"> | undefined;
  /** How many values this thread has put to a test. */
  tests: number = 0;
  /** Hears of each solution that this thread finds. Without it, solutions go unnoticed. */
  onSolution: ((values: Int32Array) => void) | undefined;
  /** How many turns make a pass, for each cursor in use. */
  readonly #passLengths: Map<Word, number> = new Map();

  /** With `addresses`, joins the state that another thread made. */
  constructor(readonly network: Network, addresses?: SacAddresses) {
    const { store, flatModel } = network;
    this.root = new SharedDomains(network, addresses?.root);
    this.stamps = new TestStamps(network, addresses?.stamps);
    this.addresses = addresses ?? {
      root: this.root.address,
      stamps: this.stamps.address,
      words: store.arena.allocate(WORDS.length * LINE_WORDS),
      partitionStamps: store.arena.allocate(flatModel.declared),
    };
    this.partitionStamps = store.arena.view(this.addresses.partitionStamps, flatModel.declared);
    for (let x = 0; x < flatModel.declared; x++) {
      (store.isWide(x) ? this.wide : this.narrow).push(x);
    }
  }

  /** A view of a shared word, and of the rest of its line. They start at 0. */
  word(name: Word): Int32Array {
    const address = this.addresses.words + WORDS.indexOf(name) * LINE_WORDS;
    return this.network.store.arena.view(address, LINE_WORDS);
  }

  agenda(cursor: Word, order: readonly number[] = this.narrow): Agenda {
    this.#passLengths.set(cursor, order.length);
    return new Agenda(this.root, order, this.word(cursor), this.network.store.count);
  }

  /** How often the busiest cursor has gone round, with a fraction. */
  get passes(): number {
    const passesOf = ([cursor, length]: [Word, number]): number =>
      this.word(cursor)[0] / (length + 1);
    return Math.max(
      passesOf(["passCursor", this.narrow.length]),
      ...[...this.#passLengths].map(passesOf),
    );
  }

  /** Call it after the deletions that the tests of `x`, begun in `epoch`, have led to. */
  passPartition(x: number, epoch: number): void {
    if (this.partitionStamps[x] < epoch) this.partitionStamps[x] = epoch;
  }

  /** Takes the domains, which are at a fixpoint, as a solution if all are fixed. */
  noticeSolution(): boolean {
    const { store, flatModel: { declared } } = this.network;
    if (!this.onSolution) return false;
    for (let x = 0; x < declared; x++) if (!store.isFixed(x)) return false;
    const values = new Int32Array(declared);
    for (let x = 0; x < declared; x++) values[x] = store.min(x);
    this.addSolution(values);
    return true;
  }

  /** It is announced first, so that whoever sees its stamps knows that a message is on its way. */
  addSolution(values: Int32Array): void {
    this.onSolution?.(values);
    this.stamps.passSolution(values, FOREVER);
  }
}
