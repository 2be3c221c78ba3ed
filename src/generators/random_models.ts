/**
 * Models B and D. Published results name instances by their seeds, so the order in which numbers
 * are drawn here never changes.
 */

import type { Constraint, Table } from "../model/constraint.ts";
import type { Variable } from "../model/term.ts";
import { Random } from "../runtime/random.ts";
import { constraintCount, type GeneratorSpec, scopeCount, tupleCount } from "./spec.ts";

/** Tables on distinct scopes. Each lists its supports or its conflicts, whichever are fewer. */
export function* randomConstraints(
  variables: readonly Variable[],
  spec: GeneratorSpec,
): Iterable<Constraint> {
  const { family, n, d, arity = 2, tightness = 0, seed = 0 } = spec;
  const random = new Random(seed);
  const tuples = tupleCount(d, arity);
  const supports = tightness > 0.5;
  const conflicts = Math.round(tightness * tuples);
  for (const scope of drawScopes(random, n, arity, constraintCount(spec))) {
    const ranks = family === "model-b"
      ? drawExactly(random, supports ? tuples - conflicts : conflicts, tuples)
      : drawEach(random, supports ? 1 - tightness : tightness, tuples);
    const list = scope.map((id) => variables[id]);
    yield { kind: "extension", list, table: tableOf(ranks, d, arity), supports };
  }
}

/** `count` distinct sets of variables, in lexicographic order. */
function drawScopes(random: Random, n: number, arity: number, count: number): number[][] {
  const possible = scopeCount(n, arity);
  if (possible <= 4 * count) {
    const scope = Array.from({ length: arity }, (_, i) => i);
    let at = 0;
    return drawExactly(random, count, possible).map((rank) => {
      for (; at < rank; at++) advance(scope, n);
      return scope.slice();
    });
  }
  const scopes = new Map<string, number[]>();
  while (scopes.size < count) {
    const scope = drawExactly(random, arity, n);
    scopes.set(scope.join(), scope);
  }
  return [...scopes.values()].sort((first, second) => {
    const i = first.findIndex((id, i) => id !== second[i]);
    return first[i] - second[i];
  });
}

/** Steps to the next ascending list of numbers below `n`. */
function advance(scope: number[], n: number): void {
  let i = scope.length - 1;
  while (scope[i] === n - scope.length + i) i--;
  for (scope[i++]++; i < scope.length; i++) scope[i] = scope[i - 1] + 1;
}

/** `count` distinct numbers below `bound`, ascending, with every such set equally likely. */
function drawExactly(random: Random, count: number, bound: number): number[] {
  if (bound > 16 * count) {
    const drawn = new Set<number>();
    while (drawn.size < count) drawn.add(random.below(bound));
    return [...drawn].sort((a, b) => a - b);
  }
  const drawn: number[] = [];
  for (let i = 0; drawn.length < count; i++) {
    if (random.fraction() * (bound - i) < count - drawn.length) drawn.push(i);
  }
  return drawn;
}

/** Each number below `bound` with the given probability, ascending. */
function drawEach(random: Random, probability: number, bound: number): number[] {
  const drawn: number[] = [];
  for (let i = 0; i < bound; i++) if (random.chance(probability)) drawn.push(i);
  return drawn;
}

/** The tuples that have these ranks in lexicographic order. */
function tableOf(ranks: readonly number[], d: number, arity: number): Table {
  const cells = new Int32Array(ranks.length * arity);
  for (let row = 0; row < ranks.length; row++) {
    for (let i = arity - 1, rest = ranks[row]; i >= 0; i--) {
      const quotient = rest / d | 0;
      cells[row * arity + i] = rest - quotient * d;
      rest = quotient;
    }
  }
  return { arity, cells };
}
