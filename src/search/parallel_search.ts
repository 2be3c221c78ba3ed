/** The calling thread's side of a search on several threads. */

import { Counters } from "../runtime/pool/counters.ts";
import { WorkerGroup } from "../runtime/pool/worker_group.ts";
import type { Task } from "../runtime/task.ts";
import type { SearchWorker } from "./search_worker.ts";
import { COUNTER_NAMES, type CounterName, type SearchConfig } from "./search_config.ts";
import { Incumbent } from "./portfolio/incumbent.ts";

/** The calling thread's view of a search: it does its own part, and watches for solutions. */
export class ParallelSearch {
  readonly #group: WorkerGroup<SearchConfig, never> = new WorkerGroup("search");
  readonly #start: number = performance.now();
  readonly #incumbent: Incumbent;
  readonly #counters: Counters<CounterName>;

  /** `workers` join the `leader` if the search lasts. Copying the model takes a part of `compileMs`. */
  constructor(
    private readonly config: SearchConfig,
    private readonly leader: SearchWorker,
    private readonly workers: number,
    private readonly compileMs: number,
  ) {
    this.#incumbent = new Incumbent(config.incumbent);
    this.#counters = new Counters(COUNTER_NAMES, config.counters);
  }

  /** Whether the search is over. Read it before `latest`, or the last solution may be missed. */
  get closed(): boolean {
    return this.#incumbent.closed;
  }

  /** No solution costs less. */
  get bound(): number {
    const { method, leastCost } = this.config;
    // The other methods do not give the incumbent their costs.
    return method === "portfolio" ? Math.max(leastCost, this.#incumbent.bound) : leastCost;
  }

  /** The next solution that the search wants, unless there is no other or it takes more steps. */
  *next(steps: number = Infinity): Task<Int32Array | undefined> {
    for (;;) {
      const closed = this.#incumbent.closed;
      const found = this.latest();
      if (found || closed || steps-- <= 0) return found;
      this.#group.rethrow();
      // One at a time, so that the first get their share of the work while the rest start.
      if (this.#wantsWorker()) this.#group.spawn(this.config);
      yield this.leader.task.next().value;
    }
  }

  /** A solution that has turned up since the last one was taken, if any. */
  latest(): Int32Array | undefined {
    if (!this.#incumbent.refresh()) return undefined;
    return this.#incumbent.values.slice(0, this.config.flatModel.declared);
  }

  /** A count over all threads. */
  total(name: CounterName): number {
    this.leader.publish();
    return this.#counters.total(name);
  }

  close(): void {
    this.#group.close();
  }

  /** Only a search that has lasted loses little, at worst, by being held up for a worker. */
  #wantsWorker(): boolean {
    if (this.#group.size >= this.workers) return false;
    const { aloneMs, aloneWarmMs } = this.config.flatModel.params;
    const waitMs = (this.#group.isWarm ? aloneWarmMs : aloneMs) + this.compileMs / 4;
    return performance.now() - this.#start >= waitMs;
  }
}
