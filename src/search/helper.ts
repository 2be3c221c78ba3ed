import type { Store } from "../core/store.ts";
import type { Ranges } from "../model/ranges.ts";
import { buildNetwork } from "../network/network.ts";
import type { Shift } from "../parallel/serve.ts";
import type { Task } from "../runtime/task.ts";
import { enlist } from "./member.ts";
import type { Mission } from "./mission.ts";

const STEPS_PER_REPORT = 16;

/** A worker's part in a search. All that it finds goes through shared memory. */
export async function helpSearch(mission: Mission, shift: Shift<never>): Promise<void> {
  const network = (await buildNetwork(mission.blueprint))!;
  mission.shaved?.forEach((domain, x) => restrict(network.store, x, domain));
  if (!shift.run(network.queue.settle())) return;
  const { task, publish } = await enlist(mission, network, shift.thread);
  function* reporting(): Task<void> {
    for (let steps = 1; !task.next().done; steps++) {
      if (steps % STEPS_PER_REPORT === 0) publish();
      yield;
    }
  }
  shift.run(reporting());
  publish();
}

function restrict(store: Store, x: number, domain: Ranges): void {
  store.keepBetween(x, domain[0], domain[domain.length - 1]);
  for (let i = 2; i < domain.length; i += 2) {
    store.removeBetween(x, domain[i - 1] + 1, domain[i] - 1);
  }
}
