/** Follows where the tests keep failing, and keeps a subproblem of those variables. */

import type { Network } from "../../compile/network.ts";
import { MAX_VALUES } from "../../kernels/binary/kernel_search.ts";
import { FailureCounts } from "../../search/subproblem/failure_counts.ts";
import { inducedBy, withNeighbours } from "../../search/subproblem/subgraphs.ts";
import type { Counted } from "./depth.ts";
import { Subproblem } from "./subproblem.ts";

export class HardVariables {
  readonly failures: FailureCounts;
  /** The variables that caused most recent failures, the worst first. Each review replaces it. */
  ranking: readonly number[] = [];
  #subproblem: Subproblem | undefined;
  #reviewAt: number;

  constructor(private readonly network: Network, private readonly counted: Counted) {
    this.failures = new FailureCounts(network.store);
    // A subproblem runs on the kernels, which would hide work from a named algorithm's counts.
    this.#reviewAt = (network.flatModel.settings.ac ?? "auto") === "auto" ? 0 : Infinity;
  }

  /** Call it at the root. There is none while the failures are spread out. */
  subproblem(): Subproblem | undefined {
    if (this.network.store.work >= this.#reviewAt) this.#review();
    return this.#subproblem;
  }

  #review(): void {
    const { network, network: { store, flatModel: { binary, declared } } } = this;
    this.#reviewAt = store.params.hardReviewGrowth * store.work;
    const eligible = (x: number): boolean =>
      x < declared && !store.isWide(x) && !store.isFixed(x) && store.capacity(x) <= MAX_VALUES;
    const seeds = this.failures.mostBlamed(eligible), old = this.#subproblem?.variables ?? [];
    this.ranking = seeds.length <= store.params.maxHardShare * declared ? seeds : [];
    if (this.ranking.length > 0 && seeds.every((x) => old.includes(x))) return;
    const variables = withNeighbours(this.ranking, binary, eligible);
    const graph = inducedBy(variables, binary);
    this.#subproblem = graph.ends.length > 0
      ? new Subproblem(network, variables, graph, this.counted)
      : undefined;
  }
}
