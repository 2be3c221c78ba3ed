/** Explains why a sum passes its limit, by the weakest bounds that do. */

import { FIRST, RECORD_SHIFT } from "../../engine/domains.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { GT, LE, NE } from "../../engine/literal.ts";
import type { Store } from "../../engine/store.ts";
import { MAX_VALUE } from "../../model/ranges.ts";

/** `Σ coeffs[i] * scope[i]`. The scope may go on after the last coefficient. */
export interface Terms {
  readonly scope: readonly number[];
  readonly coeffs: ArrayLike<number>;
}

/** As the variable of a literal: there is none to deny. */
export const NO_VARIABLE = -1;
/** In a longer sum, the excess is better spent on leaving out whole terms. */
const MAX_WEAKENED_TERMS = 4;

/**
 * Cites bounds under which `sign` times the sum is above `limit` if the literal, `LE`, `GT` or
 * `NE`, is false. What the sum has to spare goes into citing fewer and weaker bounds, from the last
 * term on. Returns false, and cites nothing, if the bounds do not show it.
 */
export function explainExcess(
  explanation: Explanation,
  store: Store,
  { scope, coeffs }: Terms,
  sign: number,
  limit: number,
  x: number,
  relation: number,
  value: number,
): boolean {
  let excess = -limit - 1, denied = -1;
  for (let i = 0; i < coeffs.length; i++) {
    const coeff = sign * coeffs[i];
    if (scope[i] === x && (relation === NE || relation === (coeff > 0 ? LE : GT))) {
      excess += coeff * (relation === LE ? value + 1 : value);
      denied = i;
    } else excess += coeff * (coeff > 0 ? explanation.min(scope[i]) : explanation.max(scope[i]));
  }
  if (excess < 0) return false;
  store.work += coeffs.length;
  for (let i = coeffs.length - 1; i >= 0; i--) {
    if (i === denied) continue;
    const y = scope[i], rising = sign * coeffs[i] > 0, weight = Math.abs(coeffs[i]);
    const bound = rising ? explanation.min(y) : explanation.max(y);
    const room = rising ? bound - firstMin(store, y) : firstMax(store, y) - bound;
    if (room * weight <= excess) {
      excess -= room * weight;
      continue;
    }
    const spared = coeffs.length <= MAX_WEAKENED_TERMS ? Math.floor(excess / weight) : 0;
    excess -= spared * weight;
    if (rising) explanation.addReason(y, GT, bound - spared - 1 | 0);
    else explanation.addReason(y, LE, bound + spared | 0);
  }
  return true;
}

export function firstMin(store: Store, x: number): number {
  return store.records[(x << RECORD_SHIFT) + FIRST];
}

/** The initial maximum, or for a wide variable a bound on it. */
export function firstMax(store: Store, x: number): number {
  return store.isWide(x) ? MAX_VALUE : store.valueAt(x, store.capacity(x) - 1);
}
