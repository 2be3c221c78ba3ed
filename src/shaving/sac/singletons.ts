/** Sets up SAC, and loads only the lanes where they hold the whole network. */

import { sizeOf } from "../../model/ranges.ts";
import type { FlatModel } from "../../compile/flat_model.ts";
import type { Task } from "../../runtime/task.ts";
import { Closure } from "../closure.ts";
import { Batches } from "../lanes/batches.ts";
import { lanesOf, MAX_MASKS } from "../lanes/network.ts";
import type { SacState } from "../state/sac_state.ts";

/**
 * Sets up singleton arc consistency on a network that is at a fixpoint. Only the thread that
 * `leads` shaves the wide variables.
 */
export type Singletons = (state: SacState, leads: boolean) => Task<Closure>;

/** Loads no more code than the network needs, since start-up counts in every run. */
export async function singletonsFor(flatModel: FlatModel): Promise<Singletons> {
  const { flatConstraints, settings, cost, domains, wide } = flatModel;
  const isBinary = flatConstraints.length === 0 && !cost && !wide.includes(1);
  const fits = domains.reduce((masks, domain) => masks + sizeOf(domain), 0) <= MAX_MASKS;
  if (isBinary && fits && (settings.ac ?? "auto") === "auto") return singletonsInLanes;
  return (await import("./testers.ts")).singletonsOf;
}

function* singletonsInLanes(state: SacState): Task<Closure> {
  const lanes = yield* lanesOf(state);
  return new Closure(state.root, lanes ? [new Batches(state, lanes)] : []);
}
