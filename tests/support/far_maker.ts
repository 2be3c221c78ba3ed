import type { Condition } from "../../src/model/constraint.ts";
import { fromValues, MAX_VALUE, valuesOf } from "../../src/model/ranges.ts";
import { Maker } from "./random_instances.ts";

/** Moves values to one end of the range, or spreads them over all of it. */
export class FarMaker extends Maker {
  readonly #move = this.random.pick([
    (value: number) => MAX_VALUE - Math.abs(3 - value),
    (value: number) => Math.abs(value + 2) - MAX_VALUE,
    (value: number) => Math.max(-1, Math.min(value - 1, 1)) * MAX_VALUE,
    (value: number) => value * 2 ** 28,
  ]);
  readonly #share = this.random.pick([0.1, 0.5, 1]);

  #moved(values: number[]) {
    return this.random.chance(this.#share) ? values.map(this.#move) : values;
  }

  override variable(low = -2, high = 3) {
    const { name, domain } = super.variable(low, high);
    this.instance.variables.pop();
    return this.instance.addVariable(name, fromValues(this.#moved(valuesOf(domain))));
  }

  override term(low = -2, high = 3) {
    const term = super.term(low, high);
    return typeof term === "number" ? this.#moved([term])[0] : term;
  }

  override integers(count: number, low: number, high: number) {
    return this.#moved(super.integers(count, low, high));
  }

  override condition(low = -2, high = 3): Condition {
    const condition = super.condition(low, high);
    if ("values" in condition || typeof condition.operand !== "number") return condition;
    return {
      ...condition,
      operand: this.#moved([condition.operand])[0] * this.random.pick([1, 2]),
    };
  }
}
