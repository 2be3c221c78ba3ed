/** Tests a value for inverse consistency by the kernel search, in a network without structure. */

import { impose } from "../../engine/literal.ts";
import { KernelSearch, kernelSearchSuits } from "../../kernels/binary/kernel_search.ts";
import type { ShaveSettings } from "../../runtime/settings.ts";
import type { Refuter } from "../sac/bounds.ts";
import type { SacState } from "../state/sac_state.ts";

export function suitsKernel({ network }: SacState, settings: ShaveSettings): boolean {
  const { level, varOrder, valOrder } = settings;
  const { flatConstraints, binary, settings: { ac = "auto" } } = network.flatModel;
  return level === "inverse" && !varOrder && !valOrder && ac === "auto" &&
    flatConstraints.length === 0 && kernelSearchSuits(network.store, binary);
}

/** `suitsKernel` must hold. */
export function kernelRefuter(state: SacState): Refuter {
  const { store, queue, flatModel: { binary, declared } } = state.network;
  const search = new KernelSearch(store, binary);
  return function* (x, relation, value) {
    store.trail.push();
    impose(store, x, relation, value);
    search.load();
    queue.clear();
    store.trail.pop();
    let outcome;
    while ((outcome = search.run(false)) === "paused") yield;
    if (outcome === "exhausted") return true;
    state.addSolution(new Int32Array(declared).map((_, y) => search.valueOf(y)));
    return false;
  };
}
