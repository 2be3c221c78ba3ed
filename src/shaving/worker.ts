/** A worker's side of a shaving. */

import type { FlatModel } from "../compile/flat_model.ts";
import { buildNetwork } from "../compile/network.ts";
import { Counters } from "../runtime/pool/counters.ts";
import type { WorkerContext } from "../runtime/pool/serve.ts";
import { postponeTurns } from "../runtime/platform.ts";
import type { ShaveSettings } from "../runtime/settings.ts";
import { type SacAddresses, SacState } from "./state/sac_state.ts";
import { Levels } from "./levels.ts";
import { until } from "./until.ts";

/** What each worker counts. */
export const COUNTS = ["tests", "solutions", "checks", "validityChecks"] as const;

/** What a worker needs to join a shaving. */
export interface WorkerInput {
  readonly flatModel: FlatModel;
  readonly settings: ShaveSettings;
  readonly addresses: SacAddresses;
  readonly lanes: SacState["lanes"];
  readonly counters: BigInt64Array;
}

/** A worker's side of a shaving. It sends each solution that it finds. */
export async function help(input: WorkerInput, context: WorkerContext<Int32Array>): Promise<void> {
  // Nothing reaches this thread through its event loop.
  postponeTurns(Infinity);
  const network = (await buildNetwork(input.flatModel))!;
  const state = new SacState(network, input.addresses);
  state.lanes = input.lanes;
  const counters = new Counters(COUNTS, input.counters);
  let solutions = 0;
  state.onSolution = (values) => {
    counters.publish(context.thread, { solutions: ++solutions });
    context.send(values);
  };
  const publish = (): boolean => {
    const { checks, validityChecks } = network.tally;
    counters.publish(context.thread, { tests: state.tests, checks, validityChecks });
    return false;
  };
  const seed = (input.settings.seed ?? 0) + context.thread;
  context.run(until(publish, (await Levels.of(state, { ...input.settings, seed })).help()));
}
