/** Tests a value for inverse consistency by the kernel search, in a network without structure. */

import { impose } from "../../engine/literal.ts";
import { KernelSearch, kernelSearchSuits } from "../../kernels/binary/kernel_search.ts";
import type { Refuter } from "../sac/bounds.ts";
import type { SacState } from "../state/sac_state.ts";

/** `undefined` if the kernel search does not suit the network. */
export function kernelRefuter(state: SacState): Refuter | undefined {
  const { store, queue, flatModel: { flatConstraints, binary, declared, settings } } =
    state.network;
  const isPlain = flatConstraints.length === 0 && (settings.ac ?? "auto") === "auto";
  if (!isPlain || !kernelSearchSuits(store, binary)) return undefined;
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
