/** A configurator's domains, of which the long ones are worked out only when they are read. */

import { EQ } from "../../engine/literal.ts";
import { includes, type Ranges } from "../../model/ranges.ts";
import { remember } from "../../runtime/remember.ts";
import { finish } from "../../runtime/task.ts";
import type { Answer, Possibilities } from "../../shaving/inverse/possibilities.ts";
import type { DomainSource } from "../results.ts";

export class LazyDomains implements DomainSource {
  readonly #hulls: Map<number, Ranges> = new Map();
  readonly #exact: Map<number, Ranges> = new Map();

  /** A read cannot wait, so `spare` gives an engine that no step of the configurator uses. */
  constructor(
    readonly count: number,
    private readonly answer: Answer,
    private readonly spare: () => Possibilities,
  ) {}

  rangesOf(x: number): Ranges {
    const { domains, putOff, assumptions } = this.answer;
    if (!putOff.has(x)) return domains[x];
    return remember(
      this.#exact,
      x,
      () => finish(this.spare().valuesOf(x, this.hullOf(x), assumptions)),
    );
  }

  hullOf(x: number): Ranges {
    const { domains, putOff, assumptions } = this.answer;
    if (!putOff.has(x)) return domains[x];
    return remember(this.#hulls, x, () => finish(this.spare().hullOf(x, domains[x], assumptions)));
  }

  has(x: number, value: number): boolean {
    const { domains, putOff, assumptions } = this.answer;
    if (!includes(domains[x], value)) return false;
    return !putOff.has(x) ||
      !!finish(this.spare().solutionUnder([...assumptions, { x, relation: EQ, value }]));
  }
}
