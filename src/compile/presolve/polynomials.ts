/** Number theory on polynomial equations over wide domains, where bounds would only creep. */

import type { Constraint } from "../../model/constraint.ts";
import { includes, sizeOf } from "../../model/ranges.ts";
import { operation, type Term, type Variable, variablesOf } from "../../model/term.ts";
import type { Task } from "../../runtime/task.ts";
import type { WorkingModel } from "./working_model.ts";

/** Coefficients by monomial. A monomial's key has each variable's exponent as a digit. */
type Polynomial = Map<number, bigint>;

const BASE = 16;
const MAX_VARIABLES = 3;
const MODULI = [5, 7, 8, 9, 11, 13, 16];
/** Trial division takes the square root of this. */
const MAX_FACTORED = 2n ** 44n;

/** Refutes equations by their remainders, and lists the solutions of those that factor. */
export function* solvePolynomials(model: WorkingModel): Task<void> {
  const isWide = ({ id }: Variable): boolean =>
    sizeOf(model.domains[id]) > model.params.wideAboveInSearch;
  for (const [at, { constraint, position }] of model.others.entries()) {
    const predicate = constraint.kind === "intension" ? constraint.predicate : 0;
    if (typeof predicate === "number" || predicate.op !== "eq" || predicate.args.length > 2) {
      continue;
    }
    const variables = [...variablesOf([predicate])];
    if (variables.length > MAX_VARIABLES || !variables.every(isWide)) continue;
    const polynomial = expanded(operation("sub", ...predicate.args), variables);
    if (!polynomial || hasFreeVariable(polynomial, variables.length)) continue;
    model.refuted ||= !MODULI.every((modulus) =>
      hasRootModulo(polynomial, variables.length, modulus)
    );
    const roots = variables.length === 2 ? rootsByFactoring(polynomial) : undefined;
    if (roots) model.others[at] = { constraint: tableOf(variables, roots, model), position };
    yield;
  }
}

function expanded(term: Term, variables: readonly Variable[]): Polynomial | undefined {
  if (typeof term === "number") return new Map([[0, BigInt(term)]]);
  if (term.op === "var") return new Map([[BASE ** variables.indexOf(term), 1n]]);
  const { op, args } = term;
  if (op === "sqr") return expanded(operation("mul", args[0], args[0]), variables);
  if (op === "pow" && typeof args[1] === "number" && args[1] >= 0 && args[1] <= 4) {
    return expanded({ op: "mul", args: [1, ...Array<Term>(args[1]).fill(args[0])] }, variables);
  }
  if (op !== "add" && op !== "sub" && op !== "neg" && op !== "mul") return undefined;
  let result: Polynomial = new Map([[0, op === "mul" ? 1n : 0n]]);
  for (let i = 0; i < args.length; i++) {
    const operand = expanded(args[i], variables);
    if (!operand) return undefined;
    const next: Polynomial = op === "mul" ? new Map() : result;
    const sign = op === "neg" || op === "sub" && i === 1 ? -1n : 1n;
    for (const [key, coeff] of operand) {
      for (const [otherKey, factor] of op === "mul" ? result : [[0, sign] as const]) {
        if (exponentsOf(key + otherKey).some((exponent) => exponent >= BASE / 2)) return undefined;
        next.set(key + otherKey, (next.get(key + otherKey) ?? 0n) + coeff * factor);
      }
    }
    result = next;
  }
  return result;
}

function exponentsOf(key: number): number[] {
  return Array.from({ length: MAX_VARIABLES }, (_, i) => Math.floor(key / BASE ** i) % BASE);
}

/** Whether the equation just defines one of its variables, as most do. */
function hasFreeVariable(polynomial: Polynomial, count: number): boolean {
  return Array.from({ length: count }).some((_, i) =>
    [1n, -1n].includes(polynomial.get(BASE ** i) ?? 0n) &&
    [...polynomial.keys()].every((key) => key === BASE ** i || exponentsOf(key)[i] === 0)
  );
}

function hasRootModulo(polynomial: Polynomial, count: number, modulus: number): boolean {
  const monomials = Array.from(
    polynomial,
    ([key, coeff]) => ({ exponents: exponentsOf(key), coeff: Number(coeff % BigInt(modulus)) }),
  );
  for (let point = 0; point < modulus ** count; point++) {
    let total = 0;
    for (const { exponents, coeff } of monomials) {
      total += exponents.reduce(
        (product, exponent, i) =>
          product * (Math.floor(point / modulus ** i) % modulus) ** exponent % modulus,
        coeff,
      );
    }
    if (total % modulus === 0) return true;
  }
  return false;
}

/**
 * A quadratic in two variables whose discriminant is a square can be written as a product of two
 * linear forms that equals a constant. Each divisor of that gives at most one root.
 */
function rootsByFactoring(polynomial: Polynomial): [bigint, bigint][] | undefined {
  const keys = [2, 1 + BASE, 2 * BASE, 1, BASE, 0];
  if ([...polynomial].some(([key, coeff]) => coeff !== 0n && !keys.includes(key))) return undefined;
  const [a, b, c, d, e, f] = keys.map((key) => polynomial.get(key) ?? 0n);
  const discriminant = b * b - 4n * a * c;
  const s = discriminant > 0n && discriminant < MAX_FACTORED
    ? BigInt(Math.round(Math.sqrt(Number(discriminant))))
    : 0n;
  if (s === 0n || s * s !== discriminant) return undefined;
  // Each form is its coefficients of x and y, and its constant.
  let forms: bigint[][], product: bigint;
  if (a === 0n) {
    forms = [[0n, b, d], [b * b, b * c, b * e - c * d]];
    product = d * (b * e - c * d) - b * b * f;
  } else {
    const shift = b * d - 2n * a * e;
    forms = [-1n, 1n].map((
      sign,
    ) => [2n * a * s, b * s + sign * discriminant, d * s + sign * shift]);
    product = discriminant * (d * d - 4n * a * f) - shift * shift;
  }
  const divisors = divisorsOf(product < 0n ? -product : product);
  const [[p, q, u], [r, t, v]] = forms, determinant = p * t - q * r;
  return divisors?.flatMap((divisor) => [divisor, -divisor]).flatMap(
    (divisor): [bigint, bigint][] => {
      const [first, second] = [divisor - u, product / divisor - v];
      const [x, y] = [first * t - q * second, p * second - first * r];
      return x % determinant === 0n && y % determinant === 0n
        ? [[x / determinant, y / determinant]]
        : [];
    },
  );
}

function divisorsOf(number: bigint): bigint[] | undefined {
  if (number === 0n || number > MAX_FACTORED) return undefined;
  const n = Number(number), divisors = new Set<number>();
  for (let divisor = 1; divisor * divisor <= n; divisor++) {
    if (n % divisor === 0) divisors.add(divisor).add(n / divisor);
  }
  return Array.from(divisors, (divisor) => BigInt(divisor));
}

function tableOf(
  list: readonly Variable[],
  roots: readonly bigint[][],
  model: WorkingModel,
): Constraint {
  const rows = roots.map((root) => root.map(Number))
    .filter((row) => row.every((value, i) => includes(model.domains[list[i].id], value)));
  return {
    kind: "extension",
    list,
    table: { arity: 2, cells: Int32Array.from(rows.flat()) },
    supports: true,
  };
}
