/** Gives the singleton tests to whichever of two testers is cheaper. */

import type { Task } from "../../runtime/task.ts";
import type { Tester } from "../closure.ts";
import type { SacState } from "../state/sac_state.ts";

/** The work after which a tester's past counts about a third as much. */
const MEMORY = 3_000_000;

class Runner {
  #work: number = 0;
  #tests: number = 0;

  constructor(readonly tester: Tester) {}

  hear(work: number, tests: number): void {
    const kept = Math.exp(-work / MEMORY);
    this.#work = kept * this.#work + work;
    this.#tests = kept * this.#tests + tests;
  }

  /** The work of a test lately. */
  get price(): number {
    return this.#work / this.#tests;
  }
}

/** Two testers, either of which can test all that the other can. The cheaper one does the most. */
export class TesterSelector implements Tester {
  readonly #favourite: Runner;
  readonly #rival: Runner;
  /** The work that the tester who is behind may do, if it is positive. */
  #credit: number;

  constructor(private readonly state: SacState, favourite: Tester, rival: Tester) {
    const { lanesHeadStart, testerLead } = state.network.store.params;
    this.#credit = -lanesHeadStart / testerLead;
    this.#favourite = new Runner(favourite);
    this.#rival = new Runner(rival);
  }

  *run(): Task<boolean> {
    const { state, state: { tests, network: { store } } } = this, { work } = store;
    const rivalLeads = this.#rival.price < store.params.branchesMargin * this.#favourite.price;
    const isTrial = this.#credit > 0;
    const runner = rivalLeads === isTrial ? this.#favourite : this.#rival;
    const hadWork = yield* runner.tester.run();
    runner.hear(store.work - work, state.tests - tests);
    this.#credit += (store.work - work) * (isTrial ? -1 : 1 / store.params.testerLead);
    return hadWork;
  }
}
