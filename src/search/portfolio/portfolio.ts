import type { Network } from "../../compile/network.ts";
import { Random } from "../../runtime/random.ts";
import type { Task } from "../../runtime/task.ts";
import type { CounterName, SearchConfig } from "../search_config.ts";
import type { Participant } from "../participant.ts";
import { SharedClauses } from "./shared_clauses.ts";
import type { Extras } from "./extras.ts";
import { Incumbent } from "./incumbent.ts";
import { type Subsolver, subsolversOf } from "./subsolvers.ts";
import type { SharedState, Strategy } from "./strategy.ts";

/** More than a thread has subsolvers, so that each strategy has a number of its own. */
const AUTHORS_PER_THREAD = 16;

interface Player {
  readonly subsolver: Subsolver;
  readonly author: number;
  strategy?: Strategy;
  /** Its work so far, each turn's divided by the share that it had then. */
  served: number;
}

/**
 * One thread of the default search. Its strategies take turns by shares of the work, which is
 * counted and not timed, so that a run repeats exactly.
 */
export class Portfolio implements Participant {
  readonly #players: Player[];
  readonly #incumbent: Incumbent;

  constructor(
    private readonly config: SearchConfig,
    network: Network,
    private readonly thread: number,
    extras?: Extras,
  ) {
    this.#incumbent = new Incumbent(config.incumbent);
    const { restartsDelay, delayScale } = network.store.params;
    this.#players = subsolversOf(config, network, thread, extras)
      .map((subsolver, i) => ({
        subsolver,
        author: thread * AUTHORS_PER_THREAD + i,
        served: i === 0 ? restartsDelay : subsolver.delay * delayScale,
      }));
  }

  *run(): Task<void> {
    while (!this.#incumbent.closed) {
      const player = this.#nextPlayer();
      const strategy = player.strategy ??= yield* player.subsolver.build(this.#commonsOf(player));
      if (strategy) {
        const before = strategy.work;
        yield* strategy.turn();
        player.served += (strategy.work - before + 1) /
          (player.subsolver.share * (strategy.promise ?? 1));
      } else player.served = Infinity;
      yield;
    }
  }

  counts(): Partial<Record<CounterName, number>> {
    const strategies = this.#players.flatMap(({ strategy }) => strategy ?? []);
    return {
      decisions: strategies.reduce((sum, { decisions }) => sum + decisions, 0),
      failures: strategies.reduce((sum, { failures }) => sum + failures, 0),
    };
  }

  /** The player that is furthest behind. One that sits out does not save up its turns. */
  #nextPlayer(): Player {
    this.#incumbent.refresh();
    const next = this.#players.filter(({ subsolver }) =>
      !subsolver.needsSolution || this.#incumbent.exists
    )
      .reduce((best, player) => player.served < best.served ? player : best);
    for (const player of this.#players) player.served = Math.max(player.served, next.served);
    return next;
  }

  #commonsOf({ author }: Player): SharedState {
    const { incumbent, exchange, settings: { seed = 0 } } = this.config;
    return {
      incumbent: new Incumbent(incumbent),
      sharedClauses: new SharedClauses(exchange, author),
      random: new Random(seed + author * 2 ** 32),
      diverse: this.thread > 0 || seed !== 0,
    };
  }
}
