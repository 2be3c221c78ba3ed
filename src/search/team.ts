import type { Network } from "../network/network.ts";
import { Counters } from "../parallel/counters.ts";
import { Pool } from "../parallel/pool.ts";
import type { Task } from "../runtime/task.ts";
import { COUNTER_NAMES, type CounterName, type Mission } from "./mission.ts";
import { participate } from "./participant.ts";
import { Incumbent } from "./portfolio/incumbent.ts";
import type { Shaver } from "./portfolio/probing.ts";

export interface Staffing {
  readonly threads: number;
  /** The workers join if the search is still on at this `performance.now()`. */
  readonly hireAt: number;
  /** Makes the calling thread's shaver, if the search wants one. */
  readonly shaver: () => Promise<Shaver>;
}

/** The calling thread's view of a search: it does its own part, and watches for solutions. */
export class SearchTeam {
  readonly #pool: Pool<Mission, never> = new Pool(import.meta.resolve("../../workers/search.ts"));
  readonly #incumbent: Incumbent;
  readonly #counters: Counters<CounterName>;
  readonly #part: Task<void>;

  static async form(mission: Mission, network: Network, staffing: Staffing): Promise<SearchTeam> {
    return new SearchTeam(
      mission,
      await participate(mission, network, 0, staffing.shaver),
      staffing,
    );
  }

  private constructor(
    private readonly mission: Mission,
    private readonly participant: Awaited<ReturnType<typeof participate>>,
    private readonly staffing: Staffing,
  ) {
    this.#incumbent = new Incumbent(mission.incumbent);
    this.#counters = new Counters(COUNTER_NAMES, mission.counters);
    this.#part = participant.run();
  }

  /** The next solution that the mission wants, or `undefined` if there is no other. */
  *next(): Task<Int32Array | undefined> {
    for (const pool = this.#pool;; yield) {
      const found = this.latest();
      if (found) return found;
      if (this.#incumbent.closed) return this.latest();
      pool.rethrow();
      if (pool.size < this.staffing.threads - 1 && performance.now() >= this.staffing.hireAt) {
        pool.start(this.staffing.threads - 1);
        pool.assign(this.mission);
      }
      this.#part.next();
    }
  }

  /** A solution that has turned up since the last one was taken, if any. */
  latest(): Int32Array | undefined {
    if (!this.#incumbent.refresh()) return undefined;
    return this.#incumbent.values.slice(0, this.mission.blueprint.declared);
  }

  /** A count over all threads. */
  total(name: CounterName): number {
    this.participant.publish();
    return this.#counters.total(name);
  }

  disband(): void {
    this.#pool.close();
  }
}
