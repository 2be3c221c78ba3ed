/** Singleton tests along greedy branches, as in SAC-3 (Lecoutre and Cardon, 2005). */

import { EQ } from "../../engine/literal.ts";
import type { Task } from "../../runtime/task.ts";
import type { Agenda } from "../state/agenda.ts";
import { Bounds, Gallop } from "./bounds.ts";
import type { SacState, Word } from "../state/sac_state.ts";
import { type Finding, Probe } from "./probe.ts";

const TESTS_PER_STEP = 8;

/**
 * Singleton tests on the whole network, along greedy branches. A test that passes is not undone:
 * the next starts from its smaller domains. Every value that is alone in an arc-consistent node
 * passes with it.
 */
export class Sac3 {
  readonly agenda: Agenda;
  readonly #probe: Probe;
  /** The variable whose values start the branches. */
  #current: number = -1;
  /** The variable whose value ended the last branch. That value is tested next, at the root. */
  #suspect: number = -1;
  /** For each variable, the count of tests before which no branch goes on to it. */
  readonly #nextLook: Float64Array;
  #gallop: Gallop | undefined;
  /** A sweep over the bounds of the large domains, while one is under way. */
  #sweep: Bounds | undefined;
  /** The count of tests before which no other sweep starts. */
  #nextSweep: number = 0;
  /**
   * The tests passed since the last deletion. A branch may grow to a quarter of that: the next
   * deletion would void its stamps, and is likeliest soon after the last.
   */
  #streak: number = 0;

  /** It tests the variables that are `wanted`, in the turns of the shared `cursor`. */
  constructor(
    private readonly state: SacState,
    private readonly wanted: (x: number) => boolean,
    cursor: Word,
  ) {
    this.agenda = state.agenda(cursor);
    this.#nextLook = new Float64Array(state.network.flatModel.declared);
    this.#probe = new Probe(state.network);
  }

  /** Runs one branch on a refreshed root. Returns false if no value was due. */
  *run(): Task<boolean> {
    const { root, stamps, network: { store, queue } } = this.state;
    if (this.#gallop) return yield* this.#cut(this.#gallop);
    if (this.#sweep && (yield* this.#sweep.run())) return true;
    if (this.#sweep) this.#endSweep();
    const x = this.#nextVariable();
    if (x < 0) return false;
    const index = stamps.anyDue(x, this.agenda.dueIn);
    // Another thread may have passed the value just now.
    if (index < 0) return true;
    let finding: Finding;
    try {
      queue.touched.clear();
      finding = yield* this.#test(x, index);
      if (finding === "consistent") yield* this.#extend(x);
    } finally {
      this.#probe.undo();
    }
    if (finding !== "refuted") {
      stamps.pass(x, index, root.epoch);
      return true;
    }
    const atTop = index === store.lastIndex(x);
    if (store.size(x) >= store.params.leastGallopSize && (atTop || index === store.firstIndex(x))) {
      this.#gallop = new Gallop(x, atTop);
      if (this.state.tests >= this.#nextSweep) this.#beginSweep();
    }
    this.#streak = 0;
    root.delete(x, index);
    return true;
  }

  /** If an interval fails, so would each of its values: the closure is the same. */
  *#cut(gallop: Gallop): Task<true> {
    const { root, network: { store } } = this.state;
    const { x } = gallop;
    this.state.tests++;
    const outcome = store.isFixed(x)
      ? "passed"
      : yield* gallop.step(store.min(x), store.max(x), this.#probe.refuter);
    if (outcome === "passed") this.#gallop = undefined;
    else if (outcome !== "again") root.keepBetween(x, ...outcome);
    return true;
  }

  /** Failing bounds make other bounds fail. Chasing that costs far less than testing all values. */
  #beginSweep(): void {
    const { narrow, network: { store } } = this.state;
    const large = narrow.filter((x) =>
      store.size(x) >= store.params.leastGallopSize && this.wanted(x)
    );
    this.#sweep = new Bounds(this.state, this.#probe.refuter, large);
    this.#nextSweep = 4 * large.length + narrow.length / 16;
  }

  #endSweep(): void {
    this.#sweep = undefined;
    this.#nextSweep += this.state.tests;
  }

  #nextVariable(): number {
    const suspect = this.#suspect;
    this.#suspect = -1;
    if (suspect >= 0 && this.#dueIndex(suspect) >= 0) return suspect;
    while (this.#current < 0 || this.#dueIndex(this.#current) < 0) {
      if ((this.#current = this.agenda.take()) < 0) break;
    }
    return this.#current;
  }

  #dueIndex(x: number): number {
    const { stamps, network: { store } } = this.state;
    return store.isFixed(x) || !this.wanted(x) ? -1 : stamps.anyDue(x, this.agenda.dueIn);
  }

  /** Finding no due value takes a look at them all, so a large domain is then left for a while. */
  #dueAhead(x: number): number {
    const { tests, network: { store } } = this.state;
    if (tests < this.#nextLook[x]) return -1;
    const index = this.#dueIndex(x);
    if (index < 0) this.#nextLook[x] = tests + (store.size(x) >> 4);
    return index;
  }

  *#test(x: number, index: number): Task<Finding> {
    const { root, stamps, network: { store, queue: { touched } } } = this.state;
    if (++this.state.tests % TESTS_PER_STEP === 0) yield;
    const finding = yield* this.#probe.assume(x, EQ, store.valueAt(x, index));
    if (finding !== "consistent") return finding;
    this.#streak++;
    for (let y = touched.pop(); y >= 0; y = touched.pop()) stamps.passIfFixed(y, root.epoch);
    return finding;
  }

  *#extend(first: number): Task<void> {
    const { store, flatModel: { declared } } = this.state.network;
    const end = this.state.tests + this.#streak / 4;
    let barren = 0;
    for (let i = 1; i < declared && barren < store.params.barrenVariables; i++) {
      const x = (first + i) % declared;
      if (store.isFixed(x) || store.isWide(x)) continue;
      if (this.state.tests >= end) return;
      const index = this.#dueAhead(x);
      barren = index < 0 ? barren + 1 : 0;
      if (index >= 0 && (yield* this.#test(x, index)) !== "consistent") {
        this.#suspect = x;
        return;
      }
    }
    this.state.noticeSolution();
  }
}
