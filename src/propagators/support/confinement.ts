/** The reasons why a variable was confined to a set of values. */

import type { Explanation } from "../../engine/explanation.ts";
import { EQ, GT, LE, NE } from "../../engine/literal.ts";
import type { Store } from "../../engine/store.ts";

/**
 * Gives as reasons that `x`, which has a bitset, had none of the indices marked 1 in `barred`. Where
 * one bound or its one value says that of several, it stands for them.
 */
export function addBarred(
  explanation: Explanation,
  store: Store,
  x: number,
  barred: Uint8Array,
): void {
  const capacity = store.capacity(x);
  let first = 0, last = capacity - 1;
  while (barred[first] === 1) first++;
  while (barred[last] === 1) last--;
  store.work += capacity >> 1;
  if (first === last && capacity > 2) return explanation.addReason(x, EQ, store.valueAt(x, first));
  if (first > 1) explanation.addReason(x, GT, store.valueAt(x, first - 1));
  if (last < capacity - 2) explanation.addReason(x, LE, store.valueAt(x, last + 1) - 1);
  const from = first > 1 ? first : 0, to = last < capacity - 2 ? last : capacity - 1;
  for (let index = from; index <= to; index++) {
    if (barred[index] === 1) explanation.addReason(x, NE, store.valueAt(x, index));
  }
}
