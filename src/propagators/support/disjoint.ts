import type { Evidence } from "../../engine/explanation.ts";
import { EQ, GT, LE, NE } from "../../engine/literal.ts";
import type { Store } from "../../engine/store.ts";

/** Over a longer overlap, citing both domains whole is quicker than going value by value. */
const MAX_OVERLAP = 64;

/** Cites why `x` could not equal `y + offset`. */
export function citeDisjoint(
  evidence: Evidence,
  store: Store,
  x: number,
  y: number,
  offset: number,
): void {
  const minX = evidence.min(x), maxX = evidence.max(x);
  const minY = evidence.min(y) + offset, maxY = evidence.max(y) + offset;
  const low = Math.max(minX, minY), high = Math.min(maxX, maxY);
  const exact = !store.isWide(x) && !store.isWide(y);
  if (exact && minX === maxX) {
    evidence.cite(x, EQ, minX);
    evidence.cite(y, NE, minX - offset);
  } else if (exact && minY === maxY) citeDisjoint(evidence, store, y, x, 0 - offset);
  else if (high - low > MAX_OVERLAP) {
    evidence.citeDomain(x);
    evidence.citeDomain(y);
  } else {
    if (low === minX) evidence.cite(x, GT, low - 1);
    else evidence.cite(y, GT, low - 1 - offset);
    const top = Math.max(high, low - 1);
    if (high === maxX) evidence.cite(x, LE, top);
    else evidence.cite(y, LE, top - offset);
    for (let value = low; value <= high; value++) {
      if (evidence.has(x, value)) evidence.cite(y, NE, value - offset);
      else evidence.cite(x, NE, value);
    }
  }
}
