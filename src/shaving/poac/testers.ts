/**
 * Partition-one arc consistency (Bennaceur and Affane, 2001): SAC, and a value also goes when every
 * singleton test of some other variable removes it.
 */

import type { Task } from "../../runtime/task.ts";
import { Closure, type Tester } from "../closure.ts";
import { lanesOf } from "../lanes/network.ts";
import { Translation } from "../lanes/translation.ts";
import { Bounds } from "../sac/bounds.ts";
import { GreedyProbe } from "../sac/greedy_probe.ts";
import { Probe } from "../sac/probe.ts";
import type { SacState } from "../state/sac_state.ts";
import { PartitionBatches } from "./partition_batches.ts";
import { Poac1 } from "./poac1.ts";

/** The `Singletons` of this level. A wide variable is shaved at its bounds, as under SAC. */
export function* partitionsOf(state: SacState, leads: boolean): Task<Closure> {
  const { network } = state;
  const isNamed = (network.flatModel.settings.ac ?? "auto") !== "auto";
  const lanes = isNamed ? undefined : yield* lanesOf(state, Translation);
  const batches = lanes && new PartitionBatches(state, lanes, (x) => rest.agenda.hasten(x));
  const rest: Poac1 = new Poac1(state, (x) => !batches?.covers(x));
  const testers: Tester[] = batches ? [batches, rest] : [rest];
  if (leads) testers.push(new Bounds(state, new Probe(network).refuter, state.wide));
  if (leads && !isNamed) testers.push(new GreedyProbe(state));
  return new Closure(state.root, testers);
}
