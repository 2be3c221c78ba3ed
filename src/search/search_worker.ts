import type { Network } from "../compile/network.ts";
import { Counters } from "../runtime/pool/counters.ts";
import type { Task } from "../runtime/task.ts";
import { COUNTER_NAMES, type SearchConfig } from "./search_config.ts";
import type { Participant } from "./participant.ts";
import type { Extras } from "./portfolio/extras.ts";

/** A thread at work on a search. */
export interface Member {
  readonly task: Task<void>;
  /** Makes the thread's counts visible to the others. */
  publish(): void;
}

/** Sets thread number `thread` to work on a propagated network, loading only its method's code. */
export async function enlist(
  config: SearchConfig,
  network: Network,
  thread: number,
  extras?: Extras,
): Promise<Member> {
  const counters = new Counters(COUNTER_NAMES, config.counters);
  const publish = (): void => {
    const { checks, validityChecks } = network.tally;
    counters.publish(thread, { ...participant.counts(), checks, validityChecks });
  };
  const participant: Participant = config.method === "portfolio"
    ? new (await import("./portfolio/portfolio.ts")).Portfolio(
      config,
      network,
      thread,
      extras,
    )
    : await (await import("./enumerate/split.ts")).split(config, network, thread, publish);
  return { task: participant.run(), publish };
}
