import type { Task } from "../runtime/task.ts";
import { Bounds } from "./bounds.ts";
import { Branches } from "./branches.ts";
import { Closure, type Tester } from "./closure.ts";
import { Batches } from "./lanes/batches.ts";
import { laneNetworkOf } from "./lanes/network.ts";
import type { Ledger } from "./ledger.ts";
import { Passes } from "./passes.ts";
import { Probe } from "./probe.ts";
import { Race } from "./race.ts";

/**
 * Singleton arc consistency, by the fastest means that the network and its settings allow. Only
 * the thread that `leads` shaves the wide variables. The network must be at a fixpoint.
 */
export function* singletonsOf(ledger: Ledger, leads: boolean): Task<Closure> {
  const { network } = ledger;
  const testers: Tester[] = [];
  if ((network.blueprint.settings.ac ?? "auto") !== "auto") testers.push(new Passes(ledger));
  else {
    const lanes = yield* laneNetworkOf(network);
    const branches = new Branches(ledger, (x) => !batches?.covers(x), "branchCursor");
    const batches: Batches | undefined = lanes &&
      new Batches(ledger, lanes, (x) => branches.agenda.hasten(x));
    if (batches && lanes?.program) {
      const rival = new Branches(ledger, (x) => batches.covers(x), "rivalCursor");
      testers.push(new Race(ledger, batches, rival));
    } else if (batches) testers.push(batches);
    if (!lanes || lanes.program || lanes.foreign.includes(1)) testers.push(branches);
  }
  if (leads && ledger.wide.length > 0) {
    testers.push(new Bounds(ledger, new Probe(network).refuter, ledger.wide));
  }
  return new Closure(ledger.root, testers);
}
