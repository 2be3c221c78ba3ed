import { Counters } from "../runtime/pool/counters.ts";
import { Pool } from "../runtime/pool/pool.ts";
import type { Task } from "../runtime/task.ts";
import type { Member } from "./search_worker.ts";
import { COUNTER_NAMES, type CounterName, type SearchConfig } from "./search_config.ts";
import { Incumbent } from "./portfolio/incumbent.ts";

/** The calling thread's view of a search: it does its own part, and watches for solutions. */
export class SearchTeam {
  readonly #pool: Pool<SearchConfig, never> = new Pool(
    import.meta.resolve("../../workers/search.ts"),
  );
  readonly #incumbent: Incumbent;
  readonly #counters: Counters<CounterName>;

  /** `workers` join the `leader` if the search is still on at `hireAt`, by `performance.now()`. */
  constructor(
    private readonly config: SearchConfig,
    private readonly leader: Member,
    private readonly workers: number,
    private readonly hireAt: number,
  ) {
    this.#incumbent = new Incumbent(config.incumbent);
    this.#counters = new Counters(COUNTER_NAMES, config.counters);
  }

  /** The next solution that the search wants, or `undefined` if there is no other. */
  *next(): Task<Int32Array | undefined> {
    const pool = this.#pool;
    for (;;) {
      const closed = this.#incumbent.closed;
      const found = this.latest();
      if (found || closed) return found;
      pool.rethrow();
      // One at a time, so that the first get their share of the work while the rest start.
      if (pool.size < this.workers && performance.now() >= this.hireAt) pool.hire(this.config);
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

  disband(): void {
    this.#pool.close();
  }
}
