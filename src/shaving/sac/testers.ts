/** Chooses the singleton testers of any network. */

import type { Task } from "../../runtime/task.ts";
import { Bounds } from "./bounds.ts";
import { Sac3 } from "./sac3.ts";
import { Closure, type Tester } from "../closure.ts";
import { Batches } from "../lanes/batches.ts";
import { lanesOf } from "../lanes/network.ts";
import { Translation } from "../lanes/translation.ts";
import type { SacState } from "../state/sac_state.ts";
import { GreedyProbe } from "./greedy_probe.ts";
import { Sac1 } from "./sac1.ts";
import { Probe } from "./probe.ts";
import { TesterSelector } from "./tester_selector.ts";

/** The `Singletons` of any network: the fastest testers that it and its settings allow. */
export function* singletonsOf(state: SacState, leads: boolean): Task<Closure> {
  const { network } = state;
  const isNamed = (network.flatModel.settings.ac ?? "auto") !== "auto";
  const testers = isNamed ? [new Sac1(state)] : yield* fastTesters(state, leads);
  if (leads && state.wide.length > 0) {
    testers.push(new Bounds(state, new Probe(network).refuter, state.wide));
  }
  return new Closure(state.root, testers);
}

/** The lanes, in a race with the branches, for what they cover; and the branches for the rest. */
function* fastTesters(state: SacState, leads: boolean): Task<Tester[]> {
  const lanes = yield* lanesOf(state, Translation);
  if (!lanes) return [new Sac3(state, () => true, "branchCursor")];
  const batches: Batches = new Batches(state, lanes, (x) => rest.agenda.hasten(x));
  const isInLanes = (x: number): boolean => batches.covers(x) && lanes.capacities[x] > 0;
  const rival = new Sac3(state, isInLanes, "rivalCursor");
  const rest = new Sac3(state, (x) => !batches.covers(x), "branchCursor");
  const testers = [new TesterSelector(state, batches, rival), rest];
  return leads && state.onSolution ? [...testers, new GreedyProbe(state)] : testers;
}
