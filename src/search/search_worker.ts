/** Starts one thread's part in a search. */

import type { Network } from "../compile/network.ts";
import { Counters } from "../runtime/pool/counters.ts";
import type { Task } from "../runtime/task.ts";
import { COUNTER_NAMES, type SearchConfig } from "./search_config.ts";
import type { SearchMethod } from "./method.ts";
import type { Extras } from "./portfolio/extras.ts";

/** A thread at work on a search. */
export interface SearchWorker {
  readonly task: Task<void>;
  /** Makes the thread's counts visible to the others. */
  publish(): void;
}

/** Sets thread number `thread` to work on a propagated network, loading only its method's code. */
export async function startWorker(
  config: SearchConfig,
  network: Network,
  thread: number,
  extras?: Extras,
): Promise<SearchWorker> {
  const counters = new Counters(COUNTER_NAMES, config.counters);
  const publish = (): void => {
    const { checks, validityChecks } = network.tally;
    counters.publish(thread, { ...method.counts(), checks, validityChecks });
  };
  const method: SearchMethod = config.method === "portfolio"
    ? new (await import("./portfolio/portfolio.ts")).Portfolio(
      config,
      network,
      thread,
      extras,
    )
    : await (await import("./enumerate/split.ts")).split(config, network, thread, publish);
  return { task: method.run(), publish };
}
