import type { Instance } from "../model/instance.ts";
import type { Network } from "../compile/network.ts";
import { Counters } from "../runtime/pool/counters.ts";
import type { SolveSettings } from "../runtime/settings.ts";
import { COUNTER_NAMES, type SearchConfig } from "./search_config.ts";
import { Incumbent } from "./portfolio/incumbent.ts";
import { TreeShare } from "./enumerate/tree_share.ts";

/** How many of the first arrays are tried as the variables that determine a solution. */
const MAX_ARRAYS = 3;

/** Decides how `threads` threads search a network, and sets up what they share. */
export async function planSearch(
  instance: Instance,
  network: Network,
  settings: SolveSettings,
  want: SearchConfig["want"],
  threads: number,
): Promise<SearchConfig> {
  const { flatModel, store } = network;
  const { varOrder, valOrder, seed, shave } = settings;
  const method = await methodFor(network, settings, want);
  const exchange = method === "portfolio"
    ? (await import("./portfolio/shared_clauses.ts")).SharedClauses
    : TreeShare;
  return {
    flatModel,
    settings: { varOrder, valOrder, seed },
    method,
    want,
    shaved: shave && Array.from({ length: store.count }, (_, x) => store.rangesOf(x)),
    groups: flatModel.cost ? groupsOf(instance, new Set(flatModel.cost.variables)) : [],
    incumbent: Incumbent.allocate(store.arena, store.count),
    exchange: exchange.allocate(store.arena),
    notice: threads > 1 ? store.arena.block(1) : undefined,
    counters: new Counters(COUNTER_NAMES, threads).cells,
  };
}

async function methodFor(
  { flatModel, store }: Network,
  { search, ac = "auto", varOrder, valOrder }: SolveSettings,
  want: SearchConfig["want"],
): Promise<SearchConfig["method"]> {
  if (search === "mac") return "mac";
  const { flatConstraints, cost, binary } = flatModel;
  if (flatConstraints.length === 0 && !cost && ac === "auto" && !varOrder && !valOrder) {
    const { kernelSearchFits, kernelSearchSuits } = await import(
      "../kernels/binary/kernel_search.ts"
    );
    const dives = want === "best"
      ? kernelSearchSuits(store, binary)
      : kernelSearchFits(store, binary) && new Set(binary.ends).size === store.count;
    if (dives) return "dive";
  }
  return want === "best" ? "portfolio" : "loop";
}

/** The modeller's hint, the first arrays, and all variables outside the cost. */
function groupsOf(instance: Instance, inCost: ReadonlySet<number>): number[][] {
  const arrays = new Map<string, number[]>();
  for (const { id, name } of instance.variables) {
    const stem = name.replace(/[[\d].*/, "");
    if (!arrays.has(stem)) arrays.set(stem, []);
    arrays.get(stem)!.push(id);
  }
  const all = instance.variables.map(({ id }) => id);
  const outside = all.filter((x) => !inCost.has(x));
  const groups = [
    instance.decisionHint?.map(({ id }) => id) ?? [],
    ...[...arrays.values()].filter((members) => members.length > 3).slice(0, MAX_ARRAYS),
    outside.length > all.length / 10 ? outside : all,
  ];
  return [...new Map(groups.map((group) => [group.join(), group])).values()];
}
