/** The yardstick of bench/kernels_bench.ts: vectors read and ORed, and nothing else. */

/** Reads `count` vectors, going round the first 16 kB of `block`. */
export function readVectors(block: usize, count: u32): bool {
  let one = i32x4.splat(0), other = one;
  for (let i: u32 = 0; i < count; i += 4) {
    const at = block + (i << 4 & 0x3fff);
    one = v128.or(one, v128.or(v128.load(at), v128.load(at, 16)));
    other = v128.or(other, v128.or(v128.load(at, 32), v128.load(at, 48)));
  }
  return v128.any_true(v128.or(one, other));
}
