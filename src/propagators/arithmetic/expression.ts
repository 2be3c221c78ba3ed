/** The propagator of any expression that is too large to tabulate. */

import { ON_BOUNDS } from "../../engine/events.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { UnsupportedError } from "../../model/errors.ts";
import { BoundReasons } from "./bound_reasons.ts";
import { DIV, MOD, POW, type Program } from "./program.ts";
import { projectionFor } from "./projection.ts";

/** The program, which is a condition on distinct variables, holds. */
interface ExpressionSpec {
  readonly scope: readonly number[];
  readonly program: Program;
  /** Whether divisors are narrowed too. Shaving does without, as its closures are promised. */
  readonly narrowsDivisors?: boolean;
}

/** Any expression, on bounds: intervals go up the tree and come down narrowed (HC4). */
export class Expression extends Propagator {
  readonly #program: Program;
  readonly #narrowsDivisors: boolean;
  readonly #reasons: BoundReasons | undefined;

  constructor(store: Store, { scope, program, narrowsDivisors = false }: ExpressionSpec) {
    super(store, scope, {});
    this.#program = program;
    this.#narrowsDivisors = narrowsDivisors;
    this.#reasons = store.implications && new BoundReasons(store, scope, program);
  }

  override wakesOn(): number {
    return ON_BOUNDS;
  }

  override explain(explanation: Explanation, x: number, relation: number, value: number): void {
    this.#reasons!.explain(explanation, x, relation, value);
  }

  override explainFailure(explanation: Explanation): void {
    this.#reasons!.explain(explanation, -1, 0, 0);
  }

  propagate(): boolean {
    const { store, scope } = this;
    const program = this.#program, intervals = projectionFor(program), { lows, highs } = intervals;
    if (store.trail.depth === 0) this.#reasons?.noteRoot();
    let fixed = true;
    for (let i = 0; i < scope.length; i++) {
      lows[i] = store.min(scope[i]);
      highs[i] = store.max(scope[i]);
      fixed &&= store.isFixed(scope[i]);
    }
    store.work += 4 * program.steps.length;
    intervals.evaluate(program);
    if (fixed) return highs[program.result] === 1 && this.#confirm();
    if (!intervals.require(program, this.#narrowsDivisors)) return false;
    for (let i = 0; i < scope.length; i++) {
      if (!store.keepBetween(scope[i], lows[i] | 0, highs[i] | 0)) return false;
    }
    return true;
  }

  /**
   * With the variables fixed, only values beyond 2^53 can leave the truth or a divisor in doubt.
   */
  #confirm(): true {
    const { steps, result } = this.#program;
    const intervals = projectionFor(this.#program);
    let sure = intervals.isPoint(result);
    for (let i = 0; i < steps.length; i++) {
      const { op, b } = steps[i];
      if (op === DIV || op === MOD || op === POW) {
        sure &&= intervals.lows[b] > 0 || intervals.isPoint(b);
      }
    }
    if (!sure) throw new UnsupportedError("an expression that depends on a value beyond 2^53");
    return true;
  }
}
