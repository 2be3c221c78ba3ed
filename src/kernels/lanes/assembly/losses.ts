// Finds the values that every live lane of a range has lost. If the range holds all the tests of
// one variable, those values are in no solution.
//
// They are listed as pairs of words: the variable, and the index of the value. The tests of one
// variable may span several batches, so a list outlives its batch and is sifted by the later ones.

import { VARIABLE_BYTES } from "../layout.ts";
import { firstLanes, isAtRoot } from "./batch.ts";
import { maskAt } from "./masks.ts";
import { dirty, END, live, spend, type Variable, variableAt, wordAt } from "./state.ts";

function liveBetween(from: i32, to: i32): v128 {
  return v128.and(live, v128.andnot(firstLanes(to), firstLanes(from)));
}

/** Lists the losses among the first `count` variables. Returns how many, or -1 if no lane lives. */
export function listLosses(list: usize, from: i32, to: i32, count: i32): i32 {
  const lanes = liveBetween(from, to), first = changetype<usize>(variableAt(0));
  if (!v128.any_true(lanes)) return -1;
  let length = 0;
  for (let at = dirty; at != END; at = changetype<Variable>(at).nextDirty) {
    const x = changetype<Variable>(at), id = <i32> (at - first) / VARIABLE_BYTES;
    if (id >= count || v128.any_true(v128.andnot(lanes, x.changed))) continue;
    for (let i = x.rootFirst, end = x.rootEnd; i < end; i++) {
      if (v128.any_true(v128.and(lanes, maskAt(x, i))) || isAtRoot(x, i) == 0) continue;
      store<i32>(list + (length << 3), id);
      store<i32>(list + (length++ << 3), i, 4);
    }
    spend(x.rootEnd - x.rootFirst);
  }
  return length;
}

/** Drops from a list what some live lane of the range still has. Returns the new length. */
export function siftLosses(list: usize, from: i32, to: i32, length: i32): i32 {
  const lanes = liveBetween(from, to);
  let kept = 0;
  for (let n = 0; n < length; n++) {
    const mask = maskAt(variableAt(wordAt(list, 2 * n)), wordAt(list, 2 * n + 1));
    if (v128.any_true(v128.and(lanes, mask))) continue;
    store<u64>(list + (kept++ << 3), load<u64>(list + (n << 3)));
  }
  return kept;
}
