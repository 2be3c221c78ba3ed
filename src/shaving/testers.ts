import type { Task } from "../runtime/task.ts";
import { Bounds } from "./bounds.ts";
import { Branches } from "./branches.ts";
import { Closure, type Tester } from "./closure.ts";
import { Batches } from "./lanes/batches.ts";
import { laneNetworkOf } from "./lanes/network.ts";
import { Translation } from "./lanes/translation.ts";
import type { Ledger } from "./ledger.ts";
import { Luck } from "./luck.ts";
import { Passes } from "./passes.ts";
import { Probe } from "./probe.ts";
import { Race } from "./race.ts";

/** The `Singletons` of any network: the fastest testers that it and its settings allow. */
export function* singletonsOf(ledger: Ledger, leads: boolean): Task<Closure> {
  const { network } = ledger;
  const isNamed = (network.flatModel.settings.ac ?? "auto") !== "auto";
  const testers = isNamed ? [new Passes(ledger)] : yield* fastTesters(ledger, leads);
  if (leads && ledger.wide.length > 0) {
    testers.push(new Bounds(ledger, new Probe(network).refuter, ledger.wide));
  }
  return new Closure(ledger.root, testers);
}

/** The lanes, in a race with the branches, for what they cover; and the branches for the rest. */
function* fastTesters(ledger: Ledger, leads: boolean): Task<Tester[]> {
  const lanes = yield* laneNetworkOf(ledger.network, Translation);
  if (!lanes) return [new Branches(ledger, () => true, "branchCursor")];
  const batches: Batches = new Batches(ledger, lanes, (x) => rest.agenda.hasten(x));
  const isInLanes = (x: number): boolean => batches.covers(x) && lanes.capacities[x] > 0;
  const rival = new Branches(ledger, isInLanes, "rivalCursor");
  const rest = new Branches(ledger, (x) => !batches.covers(x), "branchCursor");
  const testers = [new Race(ledger, batches, rival), rest];
  return leads && ledger.onSolution ? [...testers, new Luck(ledger)] : testers;
}
