/** The orders that a modeller's search plan states. */

import type { Network } from "../../compile/network.ts";
import { EQ, GT, LE, type Literal, NE } from "../../engine/literal.ts";
import { inTurn, type Orders, type VariableOrder } from "../../engine/orders.ts";
import type { Store } from "../../engine/store.ts";
import type { SearchPhase } from "../../model/search_plan.ts";
import type { Random } from "../../runtime/random.ts";
import type { FlatPhase } from "../search_config.ts";
import { degreesOf } from "../structure.ts";

/** Follows the phases, and leaves what they do not fix to `rest`. */
export function plannedOrders(
  network: Network,
  phases: readonly FlatPhase[],
  random: Random,
  rest: Orders,
): Orders {
  const planned = new PlannedOrder(network, phases, random);
  return {
    variables: inTurn(planned, rest.variables),
    values: {
      choose: (x) => rest.values.choose(x),
      pivots: rest.values.pivots,
      literal: (x) =>
        planned.valueChoice && decision(network.store, x, planned.valueChoice, random),
    },
  };
}

class PlannedOrder implements VariableOrder {
  /** That of the phase of the variable last selected, if the plan selected one. */
  valueChoice: SearchPhase["valueChoice"] | undefined;
  readonly #store: Store;
  /** The variables of all phases in a row, and the phase of each. */
  readonly #variables: Int32Array;
  readonly #phaseAt: Int32Array;
  readonly #firstOpenAt: number;
  readonly #degrees: Int32Array;
  readonly #failures: Float64Array;

  constructor(
    network: Network,
    private readonly phases: readonly FlatPhase[],
    private readonly random: Random,
  ) {
    this.#store = network.store;
    this.#variables = Int32Array.from(phases.flatMap(({ variables }) => variables));
    this.#phaseAt = Int32Array.from(phases.flatMap(({ variables }, i) => variables.map(() => i)));
    this.#firstOpenAt = network.store.trail.allocate();
    this.#degrees = degreesOf(network);
    this.#failures = new Float64Array(network.store.count);
  }

  select(): number {
    const [store, variables, phaseAt] = [this.#store, this.#variables, this.#phaseAt];
    const start = store.trail.get(this.#firstOpenAt);
    let at = start;
    while (at < variables.length && store.isFixed(variables[at])) at++;
    if (at > start && store.trail.depth > 0) store.trail.set(this.#firstOpenAt, at);
    const phase = at < variables.length ? phaseAt[at] : -1;
    this.valueChoice = phase < 0 ? undefined : this.phases[phase].valueChoice;
    if (phase < 0) return -1;
    const choice = this.phases[phase].variableChoice;
    let best = variables[at];
    for (let least = Infinity; choice !== "input_order" && phaseAt[at] === phase; at++) {
      const rank = store.isFixed(variables[at]) ? Infinity : this.#rank(variables[at], choice);
      if (rank < least) [best, least] = [variables[at], rank];
    }
    store.work += at - start;
    return best;
  }

  onFailure(_x: number, culprits: readonly number[]): void {
    for (let i = 0; i < culprits.length; i++) this.#failures[culprits[i]]++;
  }

  /** The variable of least rank is taken, and of equal ones the first. */
  #rank(x: number, choice: SearchPhase["variableChoice"]): number {
    const store = this.#store;
    switch (choice) {
      case "first_fail":
        return store.size(x);
      case "anti_first_fail":
        return -store.size(x);
      case "smallest":
        return store.min(x);
      case "largest":
        return -store.max(x);
      case "occurrence":
        return -this.#degrees[x];
      case "most_constrained":
        return store.size(x) + 1 / (2 + this.#degrees[x]);
      case "max_regret":
        return store.min(x) - store.next(x, store.min(x));
      case "dom_w_deg":
        return store.size(x) / (1 + this.#degrees[x] + this.#failures[x]);
      default:
        return this.random.fraction();
    }
  }
}

/** The first branch on a variable that is not fixed. */
function decision(
  store: Store,
  x: number,
  choice: SearchPhase["valueChoice"],
  random: Random,
): Literal {
  const [min, max] = [store.min(x), store.max(x)];
  const middle = Math.floor((min + max) / 2);
  const relation = choice.startsWith("out") ? NE : EQ;
  switch (choice) {
    case "indomain_min":
      return { x, relation: LE, value: min };
    case "outdomain_min":
      return { x, relation: GT, value: min };
    case "indomain_max":
      return { x, relation: GT, value: max - 1 };
    case "outdomain_max":
      return { x, relation: LE, value: max - 1 };
    case "indomain_split":
      return { x, relation: LE, value: middle };
    case "indomain_reverse_split":
      return { x, relation: GT, value: middle };
    case "indomain_interval": {
      const ranges = store.rangesOf(x);
      return { x, relation: LE, value: ranges.length > 2 ? ranges[1] : middle };
    }
    case "indomain_middle": {
      const [below, above] = [store.previous(x, middle + 1), store.next(x, middle)];
      return { x, relation, value: above + below < min + max ? above : below };
    }
    case "indomain_median":
    case "outdomain_median":
      return { x, relation, value: nthValue(store, x, Math.floor((store.size(x) - 1) / 2)) };
    case "indomain_random":
    case "outdomain_random":
      return { x, relation, value: nthValue(store, x, random.below(store.size(x))) };
  }
}

function nthValue(store: Store, x: number, n: number): number {
  let value = store.min(x);
  if (store.max(x) - value + 1 === store.size(x)) return value + n;
  while (n-- > 0) value = store.next(x, value);
  return value;
}
