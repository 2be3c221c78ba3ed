/** Searches one tree on several threads. */

import type { Network } from "../../compile/network.ts";
import { Random } from "../../runtime/random.ts";
import { awaiting, type Task } from "../../runtime/task.ts";
import type { SearchConfig } from "../search_config.ts";
import type { SearchMethod } from "../method.ts";
import { Incumbent } from "../portfolio/incumbent.ts";
import { TreeShare } from "./tree_share.ts";

/** A thread's part in one tree, without restarts. `publish` makes its counts visible. */
export async function split(
  config: SearchConfig,
  network: Network,
  thread: number,
  publish: () => void,
): Promise<SearchMethod> {
  const explorer = config.method === "kernel"
    ? new (await import("./kernel_explorer.ts")).KernelExplorer(
      network.store,
      network.flatModel.binary,
    )
    : new (await import("./loop_explorer.ts")).LoopExplorer(config, network);
  const share = new TreeShare(config.exchange, network.store.arena, explorer, publish);
  const incumbent = new Incumbent(config.incumbent);
  const goesOn = config.want !== "best" || config.flatModel.cost !== undefined;

  function* explore(): Task<void> {
    if (thread === 0) yield* share.takeRoot();
    for (let values; (values = yield* share.next(config.want === "count"));) {
      // Each solution is ranked before the last, so that it takes its place.
      incumbent.offer(values, -explorer.solutions);
      if (!goesOn) break;
      yield;
    }
    incumbent.close();
  }

  /** A local search finds a solution of a large random network long before the tree gets to it. */
  function* exploreAndWalk(): Task<void> {
    const { params } = network.store;
    const exploring = explore();
    yield* advance(exploring, params.stepsBeforeWalking);
    if (incumbent.closed) return;
    const { BinaryWalk } = yield* awaiting(import("../local/binary_walk.ts"));
    const random = new Random((config.settings.seed ?? 0) + thread * 2 ** 32);
    const walk = new BinaryWalk(network, { incumbent, random });
    while (!incumbent.closed) {
      yield* walk.turn();
      yield* advance(exploring, params.stepsPerWalk);
    }
  }

  return {
    run: config.method === "kernel" && !goesOn ? exploreAndWalk : explore,
    counts: () => ({
      decisions: explorer.decisions,
      failures: explorer.failures,
      solutions: explorer.solutions,
    }),
  };
}

function* advance(task: Task<void>, steps: number): Task<void> {
  for (let step = 0; step < steps && !task.next().done; step++) yield;
}
