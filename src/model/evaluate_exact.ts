/** Integer arithmetic that never rounds. */

/**
 * An integer of any size: a number while it is a safe integer, and a bigint only beyond. Each
 * integer thus has one form, never -0, so `===`, `<` and sets work on a mix of the two.
 */
export type Exact = number | bigint;

const LIMIT = Number.MAX_SAFE_INTEGER;

export function narrow(value: bigint): Exact {
  return value >= -LIMIT && value <= LIMIT ? Number(value) : value;
}

export function plus(a: Exact, b: Exact): Exact {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a + b) <= LIMIT) return a + b;
  return narrow(BigInt(a) + BigInt(b));
}

export function times(a: Exact, b: Exact): Exact {
  if (typeof a === "number" && typeof b === "number" && Math.abs(a * b) <= LIMIT) return a * b + 0;
  return narrow(BigInt(a) * BigInt(b));
}

export function negated(a: Exact): Exact {
  return a === 0 ? 0 : -a;
}

/** With the sign of `a`. `b` is not 0. */
export function remainder(a: Exact, b: Exact): Exact {
  if (typeof a === "number" && typeof b === "number") return a % b + 0;
  return narrow(BigInt(a) % BigInt(b));
}

/** Truncated toward zero. `b` is not 0. */
export function quotient(a: Exact, b: Exact): Exact {
  if (typeof a === "number" && typeof b === "number") return (a - a % b) / b + 0;
  return narrow(BigInt(a) / BigInt(b));
}

export function least(values: readonly Exact[]): Exact {
  return values.reduce((a, b) => b < a ? b : a);
}

export function greatest(values: readonly Exact[]): Exact {
  return values.reduce((a, b) => b > a ? b : a);
}

export function allDistinct(values: readonly unknown[]): boolean {
  return new Set(values).size === values.length;
}
