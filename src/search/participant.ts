import type { Network } from "../network/network.ts";
import { Counters } from "../parallel/counters.ts";
import type { Task } from "../runtime/task.ts";
import { COUNTER_NAMES, type CounterName, type Mission } from "./mission.ts";
import type { Shaver } from "./portfolio/probing.ts";

/** One thread's part in a mission. */
export interface Participant {
  /**
   * Searches until the incumbent is closed. It yields after each solution that it offers, so on
   * one thread the caller sees them all.
   */
  run(): Task<void>;
  /** This thread's running totals. */
  counts(): Partial<Record<CounterName, number>>;
}

/** The part of thread number `thread`, on a network that is propagated. */
export async function participate(
  mission: Mission,
  network: Network,
  thread: number,
  shaver?: () => Promise<Shaver>,
): Promise<Participant & { publish(): void }> {
  const counters = new Counters(COUNTER_NAMES, mission.counters);
  const { tally } = network;
  const publish = (): void =>
    counters.publish(thread, {
      ...part.counts(),
      checks: tally.checks,
      validityChecks: tally.validityChecks,
    });
  const part: Participant = mission.method === "portfolio"
    ? new (await import("./portfolio/portfolio.ts")).Portfolio(
      mission,
      network,
      thread,
      await shaver?.(),
    )
    : await (await import("./split/split.ts")).split(mission, network, thread, publish);
  return { run: () => part.run(), counts: () => part.counts(), publish };
}
