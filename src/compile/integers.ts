/** The number theory that compiling needs. */

export function commonFactor(a: number, b: number): number {
  return b === 0 ? Math.abs(a) : commonFactor(b, a % b);
}

/** The least `x ≥ 0` with `a * x ≡ b` modulo `m`, where `a` and `m` have no common factor. */
export function solveCongruence(a: number, b: number, m: number): number {
  const modulus = BigInt(m);
  const reduced = (n: bigint): bigint => (n % modulus + modulus) % modulus;
  let [r, nextR, s, nextS] = [modulus, reduced(BigInt(a)), 0n, 1n];
  while (nextR !== 0n) {
    const quotient = r / nextR;
    [r, nextR, s, nextS] = [nextR, r - quotient * nextR, nextS, s - quotient * nextS];
  }
  return Number(reduced(s * BigInt(b)));
}
