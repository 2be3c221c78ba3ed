/** Lists of tasks, and orders on them. */

/** Variables for the start and the length of each task. */
export interface TaskList {
  readonly origins: readonly number[];
  readonly lengths: readonly number[];
}

/**
 * Tasks that take `heights[i]` of a resource, which holds at most `limit`. No height is negative.
 */
export interface ResourceSpec extends TaskList {
  readonly heights: readonly number[];
  readonly limit: number;
}

/** How far the average item may be moved before insertion gives way to a general sort. */
const MOVES_PER_ITEM = 32;

/** Sorts `order[0..count)` by ascending key. Keys move little between calls, so insertion wins. */
export function sortByKey(order: Int32Array, count: number, keys: Float64Array): void {
  for (let i = 1, moves = 0; i < count; i++) {
    const item = order[i];
    const key = keys[item];
    let j = i;
    for (; j > 0 && keys[order[j - 1]] > key; j--) order[j] = order[j - 1];
    order[j] = item;
    if ((moves += i - j) > MOVES_PER_ITEM * count) {
      return sortAfresh(order.subarray(0, count), keys);
    }
  }
}

function sortAfresh(order: Int32Array, keys: Float64Array): void {
  order.sort((a, b) => keys[a] - keys[b]);
}

export function identityOrder(count: number): Int32Array {
  return new Int32Array(count).map((_, i) => i);
}
