/** A sparse matrix that is stored line by line, and its transpose. */

/** Line `i` holds the entries from `starts[i]` to `starts[i + 1]`. */
export interface SparseMatrix {
  readonly starts: Int32Array;
  readonly indices: Int32Array;
  readonly values: Float64Array;
}

/** The same entries by the other dimension, which has `count` lines. */
export function transposed({ starts, indices, values }: SparseMatrix, count: number): SparseMatrix {
  const result = {
    starts: new Int32Array(count + 2),
    indices: new Int32Array(indices.length),
    values: new Float64Array(indices.length),
  };
  for (let at = 0; at < indices.length; at++) result.starts[indices[at] + 2]++;
  for (let j = 0; j < count; j++) result.starts[j + 2] += result.starts[j + 1];
  for (let i = 0, at = 0; at < indices.length; i++) {
    for (; at < starts[i + 1]; at++) {
      const to = result.starts[indices[at] + 1]++;
      result.indices[to] = i;
      result.values[to] = values[at];
    }
  }
  return result;
}

/** The array itself if it has room for `length` numbers, and otherwise a longer copy. */
export function withRoom<Numbers extends Int32Array | Float64Array | Uint8Array>(
  numbers: Numbers,
  length: number,
): Numbers {
  if (numbers.length >= length) return numbers;
  const longer = new (numbers.constructor as new (length: number) => Numbers)(2 * length);
  longer.set(numbers);
  return longer;
}
