import type { Network } from "../../network/network.ts";
import { Random } from "../../runtime/random.ts";
import type { Task } from "../../runtime/task.ts";
import { chosenOrders } from "../chosen_orders.ts";
import { Learning } from "../learning/learning.ts";
import type { CounterName, Mission } from "../mission.ts";
import { Lns } from "../optimise/lns.ts";
import type { Participant } from "../participant.ts";
import { declaredVariables } from "../structure.ts";
import { Bulletin } from "./bulletin.ts";
import { Incumbent } from "./incumbent.ts";
import type { Extras } from "./extras.ts";
import { Probing } from "./probing.ts";
import { Restarts } from "./restarts.ts";
import type { Commons, Strategy } from "./strategy.ts";

/** A strategy that is built when its first turn comes. */
interface Seat {
  /** Its weight in the division of the work; 0 while it has nothing to do. */
  share(): number;
  build(commons: Commons): Task<Strategy>;
  strategy?: Strategy;
  /** Its work so far, each turn's divided by the share that it had then. */
  served: number;
}

/** The work that the first strategy does alone, so that an easy problem builds no other. */
const HEAD_START = 2e6;
const ONLY =
  (globalThis as unknown as { Deno: typeof Deno }).Deno.permissions.querySync({ name: "env" })
      .state === "granted"
    ? Deno.env.get("ONLY")
    : undefined;

/** One thread of the default search: its strategies take turns, by shares of the work. */
export class Portfolio implements Participant {
  readonly #seats: Seat[];
  readonly #incumbent: Incumbent;

  constructor(
    private readonly mission: Mission,
    network: Network,
    private readonly thread: number,
    extras?: Extras,
  ) {
    const { settings, groups, blueprint: { cost, settings: { ac = "auto" } } } = mission;
    const incumbent = this.#incumbent = new Incumbent(mission.incumbent);
    const ownOrders = settings.varOrder !== undefined || settings.valOrder !== undefined;
    const plain = ownOrders || ac !== "auto";
    this.#seats = [{
      served: 0,
      share: () => ONLY && !ONLY.includes("r") && !(ONLY === "n" && !incumbent.exists) ? 0 : 1,
      // deno-lint-ignore require-yield
      *build(commons) {
        return new Restarts(
          network,
          commons,
          chosenOrders(network, declaredVariables(network), settings),
        );
      },
    }, {
      served: HEAD_START,
      share: () => plain || ONLY && !ONLY.includes("l") ? 0 : 1,
      build: (commons) => Learning.on(network, commons),
    }, {
      served: HEAD_START,
      share: () => !plain && cost && incumbent.exists && !(ONLY && !ONLY.includes("n")) ? 2 : 0,
      *build({ incumbent, random }) {
        const own = yield* network.replica();
        yield* own.queue.settle();
        return new Lns(own, cost!, groups, incumbent, random);
      },
    }, {
      served: HEAD_START,
      share() {
        if (plain || !extras || ONLY && !ONLY.includes("p")) return 0;
        return 0.03 + ((this.strategy as Probing | undefined)?.fruitfulness ?? 0.5);
      },
      // deno-lint-ignore require-yield
      *build(commons) {
        return new Probing(network, commons, extras!.shaver);
      },
    }];
  }

  *run(): Task<void> {
    while (!this.#incumbent.closed) {
      this.#incumbent.refresh();
      const seat = this.#nextSeat();
      const share = seat.share();
      const strategy = seat.strategy ??= yield* seat.build(this.#commonsOf(seat));
      const before = strategy.work;
      const t0 = performance.now(); //DBG
      yield* strategy.turn();
      {
        const q = seat as any;
        q.t = (q.t ?? 0) + performance.now() - t0;
        (globalThis as any).DBG2 = () =>
          this.#seats.map((s: any) =>
            s.strategy
              ? `${s.strategy.constructor.name.slice(0, 3)}:${
                (s.t / performance.now() * 100) | 0
              }%/${(s.strategy.work / 1e6).toFixed(0)}M/${s.strategy.failures}f`
              : ""
          ).join(" ");
      } //DBG
      seat.served += (strategy.work - before + 1) / share;
      yield;
    }
  }

  counts(): Partial<Record<CounterName, number>> {
    const strategies = this.#seats.flatMap(({ strategy }) => strategy ?? []);
    return {
      decisions: strategies.reduce((sum, { decisions }) => sum + decisions, 0),
      failures: strategies.reduce((sum, { failures }) => sum + failures, 0),
    };
  }

  /** The seat that is furthest behind. One that sits out does not save up its turns. */
  #nextSeat(): Seat {
    const next = this.#seats.filter((seat) => seat.share() > 0)
      .reduce((best, seat) => seat.served < best.served ? seat : best);
    for (const seat of this.#seats) seat.served = Math.max(seat.served, next.served);
    return next;
  }

  #commonsOf(seat: Seat): Commons {
    const { mission, thread } = this;
    const author = thread * this.#seats.length + this.#seats.indexOf(seat);
    return {
      incumbent: new Incumbent(mission.incumbent),
      bulletin: new Bulletin(mission.exchange, author),
      random: new Random((mission.settings.seed ?? 0) + author * 2 ** 32),
      diverse: thread > 0 || (mission.settings.seed ?? 0) !== 0,
    };
  }
}
