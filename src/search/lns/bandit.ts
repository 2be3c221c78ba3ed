/** Shares effort among alternatives, in proportion to what each has lately gained per effort. */

import type { Params } from "../../runtime/params/mod.ts";
import type { Random } from "../../runtime/random.ts";

export class Bandit {
  readonly #gains: Float64Array;
  readonly #efforts: Float64Array;
  readonly #plays: Float64Array;
  readonly #odds: Float64Array;

  constructor(arms: number, private readonly random: Random, private readonly params: Params) {
    this.#gains = new Float64Array(arms);
    this.#efforts = new Float64Array(arms);
    this.#plays = new Float64Array(arms);
    this.#odds = new Float64Array(arms);
  }

  pick(): number {
    const untried = this.#plays.indexOf(0);
    if (untried >= 0) return untried;
    const odds = this.#odds;
    const exploration = this.params.banditExploration;
    let totalYield = Number.MIN_VALUE;
    for (let arm = 0; arm < odds.length; arm++) totalYield += this.#yieldOf(arm);
    let total = 0;
    for (let arm = 0; arm < odds.length; arm++) {
      const share = exploration / odds.length + (1 - exploration) * this.#yieldOf(arm) / totalYield;
      odds[arm] = total += share * this.#plays[arm] / this.#efforts[arm];
    }
    const draw = this.random.fraction() * total;
    return odds.findIndex((bound) => draw <= bound);
  }

  record(arm: number, gain: number, effort: number): void {
    this.#gains[arm] = this.params.banditMemory * this.#gains[arm] + gain;
    this.#efforts[arm] = this.params.banditMemory * this.#efforts[arm] + effort + 1;
    this.#plays[arm] = this.params.banditMemory * this.#plays[arm] + 1;
  }

  #yieldOf(arm: number): number {
    return this.#gains[arm] / this.#efforts[arm];
  }
}
