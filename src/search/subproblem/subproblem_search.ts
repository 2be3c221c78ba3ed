/**
 * Searches only the few variables on which the restarts keep failing, inside the kernel. If those
 * have no solution, nor has the network. If they have one, the restarts try to extend it.
 */

import { MAX_VALUES } from "../../kernels/binary/kernel_search.ts";
import type { Network } from "../../compile/network.ts";
import type { Task } from "../../runtime/task.ts";
import type { Incumbent } from "../portfolio/incumbent.ts";
import type { Strategy } from "../portfolio/strategy.ts";
import { HardSubproblem } from "./hard_subproblem.ts";
import type { FailureCounts } from "./failure_counts.ts";
import { withNeighbours } from "./subgraphs.ts";

/** What one step of a subproblem costs. */
const STEP_WORK = 1e5;
const STEPS_PER_TURN = 4;

export class SubproblemSearch implements Strategy {
  work: number = 0;
  decisions: number = 0;
  failures: number = 0;
  weight: number;
  #subproblem: HardSubproblem | undefined;
  #trust: number = 1;
  #reviewAt: number = 0;
  /** The address of the subproblem that was joined last. */
  #joined: number = 0;

  /**
   * The network is the restarts', and is at its root between their turns. The thread that `leads`
   * picks the subproblems, and the others join those that it posts in `notice`.
   */
  constructor(
    private readonly network: Network,
    private readonly failureCounts: FailureCounts,
    private readonly incumbent: Incumbent,
    private readonly notice: Int32Array | undefined,
    private readonly leads: boolean,
  ) {
    this.weight = network.store.params.idleSubproblemWeight;
  }

  *turn(): Task<void> {
    if (!this.leads) this.#follow();
    else if (this.work >= this.#reviewAt) this.#review();
    for (let i = 0; i < STEPS_PER_TURN && this.#subproblem; i++) yield this.#step(this.#subproblem);
    const { notice, network: { store: { params } } } = this, subproblem = this.#subproblem;
    // Without one it counts the wait for its next look as work, and so sits out until then.
    if (!subproblem) {
      this.work = this.leads ? Math.max(this.work, this.#reviewAt) : this.work + STEP_WORK;
    }
    const outlook = subproblem ? this.#outlookOf(subproblem) : params.idleSubproblemWeight;
    this.weight = Math.max(params.leastSubproblemWeight, this.#trust * outlook);
    if (
      subproblem && notice && !subproblem.isPosted && outlook === 1 &&
      subproblem.stepsLeft > params.subproblemSharedSteps
    ) {
      subproblem.post(notice);
    }
  }

  #step(subproblem: HardSubproblem): void {
    const { explorer, explorer: { decisions, failures } } = subproblem;
    const step = subproblem.step();
    this.decisions += explorer.decisions - decisions;
    this.failures += explorer.failures - failures;
    this.work += STEP_WORK;
    if (step === "paused") return;
    if (step === "refuted") this.incumbent.close();
    else if (step !== "solved") this.failureCounts.suggest(step);
    this.#subproblem = undefined;
    this.#trust *= this.network.store.params.subproblemDisappointment;
  }

  /** From 0 to 1, by how soon the subproblem should end. */
  #outlookOf({ steps, stepsLeft }: HardSubproblem): number {
    const { params, work } = this.network.store;
    return Math.min(1, params.subproblemPatience * (work / STEP_WORK + steps) / stepsLeft);
  }

  /** Turns to the latest failure counts, unless the subproblem holds them or is well on its way. */
  #review(): void {
    const { network, network: { store, store: { params }, flatModel: { binary } } } = this;
    this.#reviewAt = params.subproblemReviewGrowth * this.work + params.subproblemReview;
    const eligible = (x: number): boolean =>
      !store.isWide(x) && !store.isFixed(x) && store.capacity(x) <= MAX_VALUES;
    const seeds = this.failureCounts.mostBlamed(eligible);
    const old = this.#subproblem;
    if (
      old &&
      (this.#outlookOf(old) > params.idleSubproblemWeight ||
        seeds.every((x) => old.variables.includes(x)))
    ) return;
    this.#subproblem = seeds.length > 0
      ? HardSubproblem.open(network, withNeighbours(seeds, binary, eligible))
      : undefined;
  }

  #follow(): void {
    const address = Atomics.load(this.notice!, 0);
    if (address !== this.#joined) {
      this.#subproblem = HardSubproblem.join(this.network, this.#joined = address);
    }
  }
}
