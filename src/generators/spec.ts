/** The parameters of a generated instance, and their checks. */

import { UsageError } from "../model/errors.ts";

export const FAMILIES = ["model-b", "model-d", "domino"] as const;

/** What names a generated instance. Equal specs give equal instances, in every version. */
export interface GeneratorSpec {
  /** The kind of instance. */
  readonly family: typeof FAMILIES[number];
  /** How many variables. */
  readonly n: number;
  /** How many values each variable has. */
  readonly d: number;
  /** How many constraints. A random model needs this or `density`. */
  readonly e?: number;
  /** The share of all possible scopes that have a constraint. */
  readonly density?: number;
  /** How many variables each constraint has; 2 by default. */
  readonly arity?: number;
  /** The share of forbidden tuples: exact in model B, a probability per tuple in model D. */
  readonly tightness?: number;
  /** 0 by default. */
  readonly seed?: number;
}

const RANDOM_KEYS = ["family", "n", "d", "e", "density", "arity", "tightness", "seed"];
const DOMINO_KEYS = ["family", "n", "d"];
/** The most variables, values to a variable, or constraints. */
const MAX_COUNT = 2 ** 22;
/** The most tuples over one scope, listed or not. */
const MAX_TUPLES = 2 ** 31 - 1;
/** The most values in all tables together. */
const MAX_CELLS = 2 ** 28;

/** Returns `raw` as a spec, or throws a `UsageError` that says what is wrong with it. */
export function checkGeneratorSpec(raw: Readonly<Record<string, unknown>>): GeneratorSpec {
  const given = Object.fromEntries(Object.entries(raw).filter(([, value]) => value !== undefined));
  const { family } = given;
  if (!FAMILIES.some((name) => name === family)) {
    throw mismatch("the family", `one of ${FAMILIES.join(", ")}`, family);
  }
  const keys = family === "domino" ? DOMINO_KEYS : RANDOM_KEYS;
  const stray = Object.keys(given).find((key) => !keys.includes(key));
  if (stray !== undefined) {
    throw new UsageError(`${family} takes ${keys.slice(1).join(", ")}, but not ${stray}`);
  }
  const spec = given as unknown as GeneratorSpec;
  needInteger("n", spec.n, 2, MAX_COUNT);
  needInteger("d", spec.d, 1, MAX_COUNT);
  if (family !== "domino") checkRandomModel(spec);
  return spec;
}

function checkRandomModel(spec: GeneratorSpec): void {
  const { family, n, d, e, density, arity = 2, tightness, seed = 0 } = spec;
  needInteger("arity", arity, 2, n);
  needInteger("seed", seed, Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);
  needShare("tightness", tightness);
  if ((e === undefined) === (density === undefined)) {
    throw new UsageError(`${family} takes exactly one of e and density`);
  }
  if (e === undefined) needShare("density", density);
  else needInteger("e", e, 0, Math.min(scopeCount(n, arity), MAX_COUNT));
  const tuples = tupleCount(d, arity);
  if (tuples > MAX_TUPLES) {
    throw new UsageError(`d^arity must be at most ${MAX_TUPLES}, but is ${d}^${arity}`);
  }
  const constraints = constraintCount(spec);
  const listed = Math.max(1, tuples * Math.min(tightness, 1 - tightness));
  if (!(constraints <= MAX_COUNT && constraints * listed * arity <= MAX_CELLS)) {
    throw new UsageError(
      `too large: the limits are ${MAX_COUNT} constraints and ${MAX_CELLS} values in all tables`,
    );
  }
}

/** How many sets of `arity` variables there are: exact while small, and at worst infinite. */
export function scopeCount(n: number, arity: number): number {
  let count = 1;
  for (let i = 0; i < Math.min(arity, n - arity); i++) count = count * (n - i) / (i + 1);
  return count;
}

/** `d ** arity`, which engines may round differently. */
export function tupleCount(d: number, arity: number): number {
  let count = 1;
  for (let i = 0; i < arity; i++) count *= d;
  return count;
}

export function constraintCount({ n, e, density = 0, arity = 2 }: GeneratorSpec): number {
  return e ?? Math.round(density * scopeCount(n, arity));
}

function needInteger(name: string, value: unknown, low: number, high: number): void {
  if (typeof value === "number" && Number.isInteger(value) && low <= value && value <= high) return;
  throw mismatch(name, `an integer from ${low} to ${high}`, value);
}

function needShare(name: string, value: unknown): asserts value is number {
  if (typeof value === "number" && 0 <= value && value <= 1) return;
  throw mismatch(name, "a number from 0 to 1", value);
}

function mismatch(name: string, expected: string, found: unknown): UsageError {
  const shown = typeof found === "string" ? `"${found}"` : String(found ?? "missing");
  return new UsageError(`${name} must be ${expected}, but is ${shown}`);
}
