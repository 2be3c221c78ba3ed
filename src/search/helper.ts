/** The entry of a worker that helps with a search. */

import type { Store } from "../engine/store.ts";
import type { Ranges } from "../model/ranges.ts";
import { buildNetwork } from "../compile/network.ts";
import type { WorkerContext } from "../runtime/pool/serve.ts";
import { postponeTurns } from "../runtime/platform.ts";
import { Pacer } from "../runtime/task.ts";
import { type SearchWorker, startWorker } from "./search_worker.ts";
import type { SearchConfig } from "./search_config.ts";

/** A worker's part in a search. All that it finds goes through shared memory. */
export async function helpSearch(
  config: SearchConfig,
  context: WorkerContext<never>,
): Promise<void> {
  // Nothing reaches this thread through its event loop.
  postponeTurns(Infinity);
  let worker: SearchWorker | undefined = undefined;
  const pacer = new Pacer({
    signal: {
      get aborted(): boolean {
        return context.stopped();
      },
    },
    onSlice: () => worker?.publish(),
  });
  const network = await buildNetwork(config.flatModel, pacer);
  if (!network) return;
  config.shaved?.forEach((domain, x) => restrict(network.store, x, domain));
  if (!await pacer.run(network.queue.settle())) return;
  worker = await startWorker(config, network, context.thread);
  // A piece of a split tree is in one thread's hands alone.
  if (config.method !== "portfolio") context.commit();
  await pacer.run(worker.task);
  worker.publish();
}

function restrict(store: Store, x: number, domain: Ranges): void {
  store.keepBetween(x, domain[0], domain[domain.length - 1]);
  for (let i = 2; i < domain.length; i += 2) {
    store.removeBetween(x, domain[i - 1] + 1, domain[i] - 1);
  }
}
