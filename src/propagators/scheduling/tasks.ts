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

/** Sorts `order[0..count)` by ascending key. Keys move little between calls, so insertion wins. */
export function sortByKey(order: Int32Array, count: number, keys: Float64Array): void {
  for (let i = 1; i < count; i++) {
    const item = order[i];
    const key = keys[item];
    let j = i;
    for (; j > 0 && keys[order[j - 1]] > key; j--) order[j] = order[j - 1];
    order[j] = item;
  }
}

export function identityOrder(count: number): Int32Array {
  return new Int32Array(count).map((_, i) => i);
}
