import type { Network } from "../../network/network.ts";
import type { Task } from "../../runtime/task.ts";
import type { Mission } from "../mission.ts";
import type { Participant } from "../participant.ts";
import { Incumbent } from "../portfolio/incumbent.ts";
import { TreeShare } from "./tree_share.ts";

/** A thread's part in one tree, without restarts. `publish` makes its counts visible. */
export async function split(
  mission: Mission,
  network: Network,
  thread: number,
  publish: () => void,
): Promise<Participant> {
  const explorer = mission.method === "dive"
    ? new (await import("./dive_explorer.ts")).DiveExplorer(network)
    : new (await import("./loop_explorer.ts")).LoopExplorer(mission, network);
  const share = new TreeShare(mission.exchange, network.store.arena, explorer, publish);
  const incumbent = new Incumbent(mission.incumbent);
  const goesOn = mission.want !== "best" || mission.blueprint.cost !== undefined;

  function* run(): Task<void> {
    if (thread === 0) yield* share.takeRoot();
    for (let values; (values = yield* share.next(mission.want === "count"));) {
      // Each solution is ranked before the last, so that it takes its place.
      incumbent.offer(values, -explorer.solutions);
      if (!goesOn) break;
      yield;
    }
    incumbent.close();
  }

  return {
    run,
    counts: () => ({
      decisions: explorer.decisions,
      failures: explorer.failures,
      solutions: explorer.solutions,
    }),
  };
}
