/** The tests of partition-one arc consistency, one at a time on the network's own propagators. */

import { lowestBit, wordsFor } from "../../engine/bits.ts";
import { EQ } from "../../engine/literal.ts";
import type { Task } from "../../runtime/task.ts";
import { Probe } from "../sac/probe.ts";
import type { Agenda } from "../state/agenda.ts";
import type { SacState } from "../state/sac_state.ts";

/** Tests each value of a variable, and then deletes the values that none of those tests kept. */
export class Poac1 {
  readonly agenda: Agenda;
  readonly #probe: Probe;
  /** The variable under test, the epoch of its first test, and the index last tested. */
  #x: number = -1;
  #epoch: number = 0;
  #index: number = -1;
  /**
   * For each variable that the first surviving test narrowed, the union of its bitsets in the
   * surviving tests. Any other variable has kept all its values.
   */
  #kept: Map<number, Int32Array> | undefined;

  constructor(private readonly state: SacState, private readonly wanted: (x: number) => boolean) {
    this.agenda = state.agenda("branchCursor");
    this.#probe = new Probe(state.network);
  }

  /** Runs one test on a refreshed root. Returns false if no variable was due. */
  *run(): Task<boolean> {
    const { store } = this.state.network;
    if (this.#x < 0 && !this.#begin()) return false;
    const x = this.#x, last = store.lastIndex(x);
    do this.#index++; while (this.#index <= last && !store.hasIndex(x, this.#index));
    if (this.#index > last) this.#end();
    else if (yield* this.#refutes(x, this.#index)) this.state.root.delete(x, this.#index);
    return true;
  }

  #begin(): boolean {
    const { root, partitionStamps, network: { store } } = this.state;
    for (let x; (x = this.agenda.take()) >= 0;) {
      if (!this.wanted(x) || store.isFixed(x) || partitionStamps[x] >= this.agenda.dueIn) continue;
      [this.#x, this.#epoch, this.#index, this.#kept] = [x, root.epoch, -1, undefined];
      return true;
    }
    return false;
  }

  *#refutes(x: number, index: number): Task<boolean> {
    const { store, queue, tally: { assigned } } = this.state.network;
    this.state.tests++;
    try {
      queue.touched.clear();
      assigned[x] = 1;
      const finding = yield* this.#probe.assume(x, EQ, store.valueAt(x, index));
      // A test that was abandoned has still made only sound deductions.
      if (finding !== "refuted") this.#keep();
      if (finding === "consistent") this.state.noticeSolution();
      return finding === "refuted";
    } finally {
      assigned[x] = 0;
      this.#probe.undo();
    }
  }

  #keep(): void {
    const { store, queue: { touched }, flatModel: { declared } } = this.state.network;
    if (!this.#kept) {
      this.#kept = new Map();
      for (let y = touched.pop(); y >= 0; y = touched.pop()) {
        if (y >= declared || store.isWide(y)) continue;
        this.#kept.set(y, new Int32Array(wordsFor(store.capacity(y))));
      }
    }
    for (const [y, union] of this.#kept) {
      for (let w = 0, at = store.bitsAt(y); w < union.length; w++) union[w] |= store.words[at + w];
    }
  }

  #end(): void {
    const { root, network: { store } } = this.state;
    for (const [y, union] of this.#kept ?? []) {
      for (let w = 0, at = store.bitsAt(y); w < union.length; w++) {
        for (let lost = store.words[at + w] & ~union[w]; lost !== 0; lost &= lost - 1) {
          root.delete(y, (w << 5) + lowestBit(lost));
        }
      }
    }
    this.state.passPartition(this.#x, this.#epoch);
    this.#x = -1;
  }
}
