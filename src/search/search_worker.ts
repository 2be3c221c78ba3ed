import type { Network } from "../compile/network.ts";
import { Counters } from "../runtime/pool/counters.ts";
import type { Task } from "../runtime/task.ts";
import { COUNTER_NAMES, type Mission } from "./search_config.ts";
import type { Participant } from "./participant.ts";
import type { Extras } from "./portfolio/extras.ts";

/** A thread at work on a mission. */
export interface Member {
  readonly task: Task<void>;
  /** Makes the thread's counts visible to the others. */
  publish(): void;
}

/** Sets thread number `thread` to work on a propagated network, loading only its method's code. */
export async function enlist(
  mission: Mission,
  network: Network,
  thread: number,
  extras?: Extras,
): Promise<Member> {
  const counters = new Counters(COUNTER_NAMES, mission.counters);
  const publish = (): void => {
    const { checks, validityChecks } = network.tally;
    counters.publish(thread, { ...participant.counts(), checks, validityChecks });
  };
  const participant: Participant = mission.method === "portfolio"
    ? new (await import("./portfolio/portfolio.ts")).Portfolio(
      mission,
      network,
      thread,
      extras,
    )
    : await (await import("./enumerate/split.ts")).split(mission, network, thread, publish);
  return { task: participant.run(), publish };
}
