import type { Network } from "../../compile/network.ts";
import { Random } from "../../runtime/random.ts";
import type { Task } from "../../runtime/task.ts";
import type { CounterName, Mission } from "../search_config.ts";
import type { Participant } from "../participant.ts";
import { Bulletin } from "./shared_clauses.ts";
import type { Extras } from "./extras.ts";
import { Incumbent } from "./incumbent.ts";
import { type Seat, seatsOf } from "./subsolvers.ts";
import type { Commons, Strategy } from "./strategy.ts";

/** More than a thread has seats, so that each strategy has a number of its own. */
const AUTHORS_PER_THREAD = 16;

interface Player {
  readonly seat: Seat;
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
    private readonly mission: Mission,
    network: Network,
    private readonly thread: number,
    extras?: Extras,
  ) {
    this.#incumbent = new Incumbent(mission.incumbent);
    this.#players = seatsOf(mission, network, thread, extras)
      .map((seat, i) => ({ seat, author: thread * AUTHORS_PER_THREAD + i, served: seat.delay }));
  }

  *run(): Task<void> {
    while (!this.#incumbent.closed) {
      const player = this.#nextPlayer();
      const strategy = player.strategy ??= yield* player.seat.build(this.#commonsOf(player));
      if (strategy) {
        const before = strategy.work;
        yield* strategy.turn();
        player.served += (strategy.work - before + 1) /
          (player.seat.share * (strategy.promise ?? 1));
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
    const next = this.#players.filter(({ seat }) => !seat.needsSolution || this.#incumbent.exists)
      .reduce((best, player) => player.served < best.served ? player : best);
    for (const player of this.#players) player.served = Math.max(player.served, next.served);
    return next;
  }

  #commonsOf({ author }: Player): Commons {
    const { incumbent, exchange, settings: { seed = 0 } } = this.mission;
    return {
      incumbent: new Incumbent(incumbent),
      bulletin: new Bulletin(exchange, author),
      random: new Random(seed + author * 2 ** 32),
      diverse: this.thread > 0 || seed !== 0,
    };
  }
}
