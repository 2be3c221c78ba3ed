/** Typed arrays that grow. */

/** A copy of the array with twice the room. */
export function doubled(array: Int32Array): Int32Array {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}
