/** Chooses the method of a search, and sets up what its threads share. */

import type { Instance } from "../model/instance.ts";
import { includes } from "../model/ranges.ts";
import type { Network } from "../compile/network.ts";
import { Counters } from "../runtime/pool/counters.ts";
import type { SolveSettings } from "../runtime/settings.ts";
import { COUNTER_NAMES, NO_VALUE, type SearchConfig } from "./search_config.ts";
import { Incumbent } from "./portfolio/incumbent.ts";
import { TreeShare } from "./enumerate/tree_share.ts";

/** Decides how `threads` threads search a network, and sets up what they share. */
export async function planSearch(
  instance: Instance,
  network: Network,
  settings: SolveSettings,
  { want, hint, project }: Pick<SearchConfig, "want" | "hint" | "project">,
  threads: number,
): Promise<SearchConfig> {
  const { flatModel, store } = network;
  const { varOrder, valOrder, seed, shave, strategy } = settings;
  const plan = instance.searchPlan;
  if (want === "best") hint ??= warmStartOf(instance);
  const method = await methodFor(network, settings, want, !!(hint || project || strategy));
  const exchange = method === "portfolio"
    ? (await import("./portfolio/shared_clauses.ts")).SharedClauses
    : TreeShare;
  return {
    flatModel,
    settings: { varOrder, valOrder, seed, strategy },
    method,
    want,
    shaved: shave && Array.from({ length: store.count }, (_, x) => store.rangesOf(x)),
    hint,
    project,
    leastCost: leastCostOf(network),
    threads,
    decisions: instance.decisionHint?.map(({ id }) => id) ?? [],
    phases: plan?.phases.map((phase) => ({
      ...phase,
      variables: phase.variables.map(({ id }) => id),
    })) ?? [],
    restarts: plan?.restarts,
    incumbent: Incumbent.allocate(store.arena, store.count),
    exchange: exchange.allocate(store.arena),
    notice: threads > 1 ? store.arena.block(1) : undefined,
    counters: new Counters(COUNTER_NAMES, threads).cells,
  };
}

function warmStartOf({ variables, searchPlan }: Instance): Int32Array | undefined {
  if (!searchPlan?.warmStart.size) return undefined;
  const hint = new Int32Array(variables.length).fill(NO_VALUE);
  for (const [x, value] of searchPlan.warmStart) if (includes(x.domain, value)) hint[x.id] = value;
  return hint;
}

function leastCostOf({ flatModel: { cost }, store }: Network): number {
  if (!cost) return 0;
  return cost.variables.reduce(
    (sum, x, i) => sum + cost.coeffs[i] * (cost.coeffs[i] > 0 ? store.min(x) : store.max(x)),
    cost.constant,
  );
}

async function methodFor(
  { flatModel, store }: Network,
  { search, ac = "auto", varOrder, valOrder }: SolveSettings,
  want: SearchConfig["want"],
  steered: boolean,
): Promise<SearchConfig["method"]> {
  if (search === "mac") return "mac";
  const { flatConstraints, cost, binary } = flatModel;
  const plain = ac === "auto" && !varOrder && !valOrder && !steered;
  if (plain && flatConstraints.length === 0 && !cost) {
    const { kernelSearchFits, kernelSearchSuits } = await import(
      "../kernels/binary/kernel_search.ts"
    );
    const suits = want === "best"
      ? kernelSearchSuits(store, binary)
      : kernelSearchFits(store, binary) && new Set(binary.ends).size === store.count;
    if (suits) return "kernel";
  }
  return want === "best" ? "portfolio" : "loop";
}
