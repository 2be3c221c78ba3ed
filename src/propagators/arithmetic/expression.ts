/** The propagator of any expression that is too large to tabulate. */

import { ON_BOUNDS } from "../../engine/events.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { Evaluator } from "../../model/evaluate.ts";
import { type Operation, type Term, variablesOf } from "../../model/term.ts";
import { BoundReasons } from "./bound_reasons.ts";
import { DIV, MOD, POW, type Program } from "./program.ts";
import { projectionFor } from "./projection.ts";

/** The program, which is a condition on distinct variables, holds. */
interface ExpressionSpec {
  readonly scope: readonly number[];
  readonly program: Program;
  /** The same condition, in which the id of a variable is its position in the scope. */
  readonly condition: Term;
  /** Whether divisors are narrowed too. Shaving does without, as its closures are promised. */
  readonly narrowsDivisors?: boolean;
}

/** Any expression, on bounds: intervals go up the tree and come down narrowed (HC4). */
export class Expression extends Propagator {
  readonly #program: Program;
  readonly #condition: Term;
  /** If the condition is an equation, the positions of the variables on its right. */
  readonly #inputs: readonly number[] | undefined;
  readonly #narrowsDivisors: boolean;
  readonly #reasons: BoundReasons | undefined;

  constructor(
    store: Store,
    { scope, program, condition, narrowsDivisors = false }: ExpressionSpec,
  ) {
    super(store, scope, {});
    this.#program = program;
    this.#condition = condition;
    const { op, args } = condition as Operation;
    if (op === "eq" && args.length === 2) {
      this.#inputs = Array.from(variablesOf([args[1]]), (x) => x.id);
    }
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
    if (!this.#settleRight() || !intervals.require(program, this.#narrowsDivisors)) return false;
    for (let i = 0; i < scope.length; i++) {
      if (!store.keepBetween(scope[i], lows[i] | 0, highs[i] | 0)) return false;
    }
    return true;
  }

  /** An auxiliary variable must follow from those that define it, even through rounded values. */
  #settleRight(): boolean {
    const inputs = this.#inputs, right = this.#program.steps.at(-1)!.b;
    const intervals = projectionFor(this.#program);
    if (!inputs || intervals.isPoint(right)) return true;
    for (let i = 0; i < inputs.length; i++) if (!intervals.isPoint(inputs[i])) return true;
    const evaluator = new Evaluator(intervals.lows);
    const value = evaluator.of((this.#condition as Operation).args[1]);
    if (typeof value === "number") intervals.lows[right] = intervals.highs[right] = value;
    return evaluator.defined;
  }

  /**
   * With the variables fixed, only values beyond 2^53 can leave the truth or a divisor in doubt.
   * Then it is computed exactly.
   */
  #confirm(): boolean {
    const { steps, result } = this.#program;
    const intervals = projectionFor(this.#program);
    let sure = intervals.isPoint(result);
    for (let i = 0; i < steps.length; i++) {
      const { op, b } = steps[i];
      if (op === DIV || op === MOD || op === POW) {
        sure &&= intervals.lows[b] > 0 || intervals.isPoint(b);
      }
    }
    if (sure) return true;
    const evaluator = new Evaluator(intervals.lows);
    return evaluator.of(this.#condition) === 1 && evaluator.defined;
  }
}
