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

/** What one step of a core costs. */
const STEP_WORK = 1e5;
const STEPS_PER_TURN = 4;
/** Reviews come ever more rarely, since the arena never frees a dive. */
const FIRST_REVIEW = 1e6;
const REVIEW_GROWTH = 1.3;
/** A core has the whole share while it should end within this many times all the work so far. */
const PATIENCE = 6;
/** The weight of a core that will not end, and while there is none. */
const LEAST_WEIGHT = 0.003;
const IDLE_WEIGHT = 0.2;
/** What each core with a solution leaves of the weight of the next ones. */
const DISAPPOINTMENT = 0.5;
/** A shorter search is over before another thread could be of use. */
const LEAST_SHARED_STEPS = 50;

export class SubproblemSearch implements Strategy {
  work: number = 0;
  decisions: number = 0;
  failures: number = 0;
  weight: number = IDLE_WEIGHT;
  #core: HardSubproblem | undefined;
  #trust: number = 1;
  #reviewAt: number = 0;
  /** The address of the core that was joined last. */
  #joined: number = 0;

  /**
   * The network is the restarts', and is at its root between their turns. The thread that `leads`
   * picks the cores, and the others join those that it posts in `notice`.
   */
  constructor(
    private readonly network: Network,
    private readonly failureCounts: FailureCounts,
    private readonly incumbent: Incumbent,
    private readonly notice: Int32Array | undefined,
    private readonly leads: boolean,
  ) {}

  *turn(): Task<void> {
    if (!this.leads) this.#follow();
    else if (this.work >= this.#reviewAt) this.#review();
    for (let i = 0; i < STEPS_PER_TURN && this.#core; i++) yield this.#step(this.#core);
    const { notice } = this, core = this.#core;
    // Without a core it counts the wait for its next look as work, and so sits out until then.
    if (!core) this.work = this.leads ? Math.max(this.work, this.#reviewAt) : this.work + STEP_WORK;
    const outlook = core ? this.#outlookOf(core) : IDLE_WEIGHT;
    this.weight = Math.max(LEAST_WEIGHT, this.#trust * outlook);
    if (core && notice && !core.isPosted && outlook === 1 && core.stepsLeft > LEAST_SHARED_STEPS) {
      core.post(notice);
    }
  }

  #step(core: HardSubproblem): void {
    const { explorer, explorer: { decisions, failures } } = core;
    const step = core.step();
    this.decisions += explorer.decisions - decisions;
    this.failures += explorer.failures - failures;
    this.work += STEP_WORK;
    if (step === "paused") return;
    if (step === "refuted") this.incumbent.close();
    else if (step !== "solved") this.failureCounts.suggest(step);
    this.#core = undefined;
    this.#trust *= DISAPPOINTMENT;
  }

  /** From 0 to 1, by how soon the core should end. */
  #outlookOf({ steps, stepsLeft }: HardSubproblem): number {
    return Math.min(1, PATIENCE * (this.network.store.work / STEP_WORK + steps) / stepsLeft);
  }

  /** Turns to the latest failure counts, unless the core holds it or is well on its way. */
  #review(): void {
    const { network, network: { store, flatModel: { binary } } } = this;
    this.#reviewAt = REVIEW_GROWTH * this.work + FIRST_REVIEW;
    const eligible = (x: number): boolean =>
      !store.isWide(x) && !store.isFixed(x) && store.capacity(x) <= MAX_VALUES;
    const seeds = this.failureCounts.core(eligible);
    const old = this.#core;
    if (
      old && (this.#outlookOf(old) > IDLE_WEIGHT || seeds.every((x) => old.variables.includes(x)))
    ) return;
    this.#core = seeds.length > 0
      ? HardSubproblem.open(network, withNeighbours(seeds, binary, eligible))
      : undefined;
  }

  #follow(): void {
    const address = Atomics.load(this.notice!, 0);
    if (address !== this.#joined) {
      this.#core = HardSubproblem.join(this.network, this.#joined = address);
    }
  }
}
