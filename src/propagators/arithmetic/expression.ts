import { ON_BOUNDS } from "../../engine/events.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { UnsupportedError } from "../../model/errors.ts";
import { DIV, MOD, POW, type Program } from "./program.ts";
import { Projection } from "./projection.ts";

/** The program, which is a condition on distinct variables, holds. */
interface ExpressionSpec {
  readonly scope: readonly number[];
  readonly program: Program;
}

let intervals = new Projection(64);

/** Any expression, on bounds: intervals go up the tree and come down narrowed (HC4). */
export class Expression extends Propagator {
  readonly #program: Program;

  constructor(store: Store, { scope, program }: ExpressionSpec) {
    super(store, scope, {});
    this.#program = program;
    const nodes = program.arity + program.steps.length;
    if (intervals.nodes < nodes) intervals = new Projection(2 * nodes);
  }

  override wakesOn(): number {
    return ON_BOUNDS;
  }

  propagate(): boolean {
    const { store, scope } = this;
    const { lows, highs } = intervals;
    const program = this.#program;
    let fixed = true;
    for (let i = 0; i < scope.length; i++) {
      lows[i] = store.min(scope[i]);
      highs[i] = store.max(scope[i]);
      fixed &&= store.isFixed(scope[i]);
    }
    store.work += 4 * program.steps.length;
    intervals.evaluate(program);
    if (fixed) return highs[program.result] === 1 && this.#confirm();
    if (!intervals.require(program)) return false;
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
