/** Explains what an expression deduced, by the few and weak bounds from which it still follows. */

import type { Explanation } from "../../engine/explanation.ts";
import { GT, LE } from "../../engine/literal.ts";
import type { Store } from "../../engine/store.ts";
import type { Program } from "./program.ts";
import { projectionFor } from "./projection.ts";

/**
 * The *box* starts as the bounds of the time, cut to where the deduction would be false, so that
 * interval reasoning refutes it. Each side in turn moves out, all the way if it can, for as long as
 * the box stays refuted. Sides are numbered `2i` for a minimum and `2i + 1` for a maximum.
 */
export class BoundReasons {
  /** The sides at the root, which need no reason. */
  readonly #root: Int32Array;
  readonly #box: Int32Array;

  constructor(
    private readonly store: Store,
    private readonly scope: readonly number[],
    private readonly program: Program,
  ) {
    this.#root = new Int32Array(2 * scope.length);
    this.#box = new Int32Array(2 * scope.length);
    this.noteRoot();
  }

  noteRoot(): void {
    this.#read(this.store, this.#root);
  }

  /** Explains a bound of `x`, or with an `x` outside the scope, a failure. */
  explain(explanation: Explanation, x: number, relation: number, value: number): void {
    const { scope, program, store: { params } } = this;
    const box = this.#box, own = scope.indexOf(x);
    this.#read(explanation, box);
    const denied = own < 0 ? -1 : 2 * own + Number(relation === GT);
    if (own >= 0) {
      box[denied] = relation === GT
        ? Math.min(value, box[denied])
        : Math.max(value + 1, box[denied]);
    }
    // A bound beyond the domain leaves the side that held, which is then a reason like the others.
    const free = own >= 0 && box[denied] === (relation === GT ? value : value + 1) ? denied : -1;
    let tries = params.expressionExplainSteps / program.steps.length;
    for (let side = 0; side < box.length && tries >= 1; side++, tries--) {
      if (side !== free) this.#moveTo(side, this.#root[side]);
    }
    for (let side = 0; side < box.length; side++) {
      if (side === free) continue;
      let limit = this.#root[side];
      for (let left = params.expressionWeakenings; left > 0 && tries >= 1; left--, tries--) {
        const middle = box[side] + Math.trunc((limit - box[side]) / 2);
        if (middle === box[side]) break;
        if (!this.#moveTo(side, middle)) limit = middle;
      }
      if (box[side] === this.#root[side]) continue;
      if (side & 1) explanation.addReason(scope[side >> 1], LE, box[side]);
      else explanation.addReason(scope[side >> 1], GT, box[side] - 1);
    }
  }

  #read(domains: Pick<Explanation, "min" | "max">, sides: Int32Array): void {
    for (let i = 0; i < this.scope.length; i++) {
      sides[2 * i] = domains.min(this.scope[i]);
      sides[2 * i + 1] = domains.max(this.scope[i]);
    }
  }

  /** Moves a side if the box is refuted with it there, and says whether it is. */
  #moveTo(side: number, bound: number): boolean {
    const { program } = this, box = this.#box, old = box[side];
    if (bound === old) return true;
    box[side] = bound;
    const intervals = projectionFor(program);
    for (let i = 0; i < program.arity; i++) {
      intervals.lows[i] = box[2 * i];
      intervals.highs[i] = box[2 * i + 1];
    }
    this.store.work += 4 * program.steps.length;
    intervals.evaluate(program);
    if (!intervals.require(program, true)) return true;
    box[side] = old;
    return false;
  }
}
