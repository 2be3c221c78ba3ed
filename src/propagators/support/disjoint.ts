/** The reasons why two variables could not be equal. */

import type { Explanation } from "../../engine/explanation.ts";
import { EQ, GT, LE, NE } from "../../engine/literal.ts";
import type { Store } from "../../engine/store.ts";

/** Cites why `x` could not equal `y + offset`. */
export function citeDisjoint(
  explanation: Explanation,
  store: Store,
  x: number,
  y: number,
  offset: number,
): void {
  const minX = explanation.min(x), maxX = explanation.max(x);
  const minY = explanation.min(y) + offset, maxY = explanation.max(y) + offset;
  const low = Math.max(minX, minY), high = Math.min(maxX, maxY);
  const exact = !store.isWide(x) && !store.isWide(y);
  if (exact && minX === maxX) {
    explanation.addReason(x, EQ, minX);
    explanation.addReason(y, NE, minX - offset);
  } else if (exact && minY === maxY) citeDisjoint(explanation, store, y, x, 0 - offset);
  else if (high - low > store.params.disjointMaxOverlap) {
    explanation.addDomain(x);
    explanation.addDomain(y);
  } else {
    if (low === minX) explanation.addReason(x, GT, low - 1);
    else explanation.addReason(y, GT, low - 1 - offset);
    const top = Math.max(high, low - 1);
    if (high === maxX) explanation.addReason(x, LE, top);
    else explanation.addReason(y, LE, top - offset);
    for (let value = low; value <= high; value++) {
      if (explanation.has(x, value)) explanation.addReason(y, NE, value - offset);
      else explanation.addReason(x, NE, value);
    }
  }
}
