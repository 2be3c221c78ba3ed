/** Which strategies take part in the default search, and how much of the work each gets. */

import type { Network } from "../../compile/network.ts";
import { awaiting, type Task } from "../../runtime/task.ts";
import type { Mission } from "../search_config.ts";
import { declaredVariables } from "../structure.ts";
import type { Extras } from "./extras.ts";
import { Hotspot } from "../subproblem/failure_counts.ts";
import { Restarts } from "../restarts/restarts.ts";
import type { Commons, Strategy } from "./strategy.ts";

/** A strategy that is loaded and built only when its first turn comes. */
export interface Seat {
  /** Its weight in the division of the work. */
  readonly share: number;
  /** The work that the first strategy does before this one starts. */
  readonly delay: number;
  readonly needsSolution?: boolean;
  /** `undefined` if the problem does not suit it. */
  build(commons: Commons): Task<Strategy | undefined>;
}

/** The seats of thread number `thread`. Odd threads lean on learning, and even ones on restarts. */
export function seatsOf(
  mission: Mission,
  network: Network,
  thread: number,
  extras?: Extras,
): Seat[] {
  const { settings, groups, blueprint: { cost, settings: { ac = "auto" } } } = mission;
  const hasOrders = settings.varOrder !== undefined || settings.valOrder !== undefined;
  const hotspot = mission.blueprint.binary.ends.length > 0 ? new Hotspot(network.store) : undefined;
  const seats: Seat[] = [{
    share: 1,
    delay: 0,
    *build(commons) {
      if (!hasOrders) return new Restarts(network, commons, {}, hotspot);
      const { chosenOrders } = yield* awaiting(import("../branching/chosen_orders.ts"));
      const orders = chosenOrders(network, declaredVariables(network), settings);
      return new Restarts(network, commons, orders);
    },
  }];
  // The others have orders and propagators of their own, and would overrule the user's.
  if (hasOrders || ac !== "auto") return seats;
  // Only the restarts run on the kernels, which outpace the others where they do all the work.
  const { primitives } = mission.blueprint;
  const allKernels = !cost && primitives.length === 0;
  // A strategy waits for about as long as it takes to build.
  const replicaWork = 400 * primitives.length;
  seats.push({
    share: (thread % 2 === 0 ? 0.9 : 2) * (allKernels ? 0.25 : 1),
    delay: 1e7 + replicaWork,
    *build(commons) {
      const { Learning } = yield* awaiting(import("../restarts/learning.ts"));
      return yield* Learning.on(network, commons);
    },
  });
  if (cost) {
    seats.push({
      share: 2.5,
      delay: 2e6 + replicaWork,
      needsSolution: true,
      *build({ incumbent, random }) {
        const { Lns } = yield* awaiting(import("../lns/lns.ts"));
        const own = yield* network.replica();
        yield* own.queue.settle();
        return new Lns(own, cost, groups, incumbent, random);
      },
    });
  }
  if (hotspot) {
    seats.push({
      share: 20,
      delay: 5e5,
      *build({ incumbent }) {
        const { CoreSearch } = yield* awaiting(import("../subproblem/subproblem_search.ts"));
        return new CoreSearch(network, hotspot, incumbent, mission.notice, thread === 0);
      },
    });
  }
  if (!extras) return seats;
  seats.push({
    share: allKernels ? 0.5 : 2,
    delay: (allKernels ? 6e7 : 4e6) + 700 * extras.instance.constraints.length,
    *build(commons) {
      const { LocalSearch } = yield* awaiting(import("../local/local_search.ts"));
      return yield* LocalSearch.on(extras.instance, network, commons);
    },
  }, {
    share: 0.5,
    delay: 5e6,
    *build(commons) {
      const { Probing } = yield* awaiting(import("./probing.ts"));
      return new Probing(network, commons, yield* awaiting(extras.shaver()));
    },
  });
  return seats;
}
