/** One thread of the default search, in which strategies take turns. */

import type { Network } from "../../compile/network.ts";
import { Random } from "../../runtime/random.ts";
import type { Task } from "../../runtime/task.ts";
import type { SearchMethod } from "../method.ts";
import type { CounterName, SearchConfig } from "../search_config.ts";
import { emphasisOf } from "./emphasis.ts";
import type { Extras } from "./extras.ts";
import { Incumbent } from "./incumbent.ts";
import { SharedClauses } from "./shared_clauses.ts";
import type { SharedState, Strategy } from "./strategy.ts";
import { type Subsolver, subsolversOf } from "./subsolvers.ts";

/** More than a thread has subsolvers, so that each strategy has a number of its own. */
const AUTHORS_PER_THREAD = 16;

interface Player {
  readonly subsolver: Subsolver;
  readonly author: number;
  readonly share: number;
  /** Whether the user's choice of strategies, if any, includes it. */
  readonly chosen: boolean;
  strategy?: Strategy;
  /** Its work so far, each turn's divided by the share that it had then. Infinite once it is done. */
  served: number;
}

/** Turns go by shares of the work, which is counted and not timed, so that a run repeats exactly. */
export class Portfolio implements SearchMethod {
  readonly #players: Player[];
  readonly #incumbent: Incumbent;

  constructor(
    private readonly config: SearchConfig,
    network: Network,
    private readonly thread: number,
    extras?: Extras,
  ) {
    const { params, params: { restartsDelay, delayScale } } = network.store;
    const subsolvers = subsolversOf(config, network, thread, extras);
    const emphasis = emphasisOf(thread, config.threads, subsolvers.map(({ name }) => name), params);
    const chosen = config.settings.strategy?.split(",");
    this.#incumbent = new Incumbent(config.incumbent);
    this.#players = subsolvers.map((subsolver, i) => ({
      subsolver,
      author: thread * AUTHORS_PER_THREAD + i,
      share: subsolver.share * emphasis(subsolver.name),
      chosen: chosen?.includes(subsolver.name) ?? true,
      served: i === 0 ? restartsDelay : subsolver.delay * delayScale / emphasis(subsolver.name),
    }));
  }

  *run(): Task<void> {
    while (!this.#incumbent.closed) {
      const player = this.#nextPlayer();
      const strategy = player.strategy ??= yield* player.subsolver.build(this.#sharedFor(player));
      if (strategy) {
        const before = strategy.work;
        yield* strategy.turn();
        player.served += (strategy.work - before + 1) / (player.share * (strategy.weight ?? 1));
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

  /**
   * The player that is furthest behind; one that sits out does not save up its turns. The restarts
   * stand in while none of the chosen can play.
   */
  #nextPlayer(): Player {
    this.#incumbent.refresh();
    const ready = this.#players.filter(({ subsolver, chosen, served }) =>
      chosen && served < Infinity && (!subsolver.needsSolution || this.#incumbent.exists)
    );
    if (ready.length === 0) return this.#players[0];
    const next = ready.reduce((best, player) => player.served < best.served ? player : best);
    for (const player of this.#players) player.served = Math.max(player.served, next.served);
    return next;
  }

  #sharedFor({ author }: Player): SharedState {
    const { incumbent, exchange, hint, settings: { seed = 0 } } = this.config;
    return {
      incumbent: new Incumbent(incumbent),
      sharedClauses: new SharedClauses(exchange, author),
      random: new Random(seed + author * 2 ** 32),
      diverse: this.thread > 0 || seed !== 0,
      hint,
    };
  }
}
