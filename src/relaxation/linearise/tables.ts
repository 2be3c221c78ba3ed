/** The rows of a table: its equation if it has one, and its nogoods or a column for each tuple. */

import { STAR } from "../../model/constraint.ts";
import type { TableSpec } from "../../propagators/table/table_columns.ts";
import { remember } from "../../runtime/remember.ts";
import { Sum } from "../sum.ts";
import { FEW_VALUES, type ProgramBuilder } from "./builder.ts";

/** Up to this many assignments, a table is written as nogoods. */
const MAX_SPACE = 128;
/** The determinants that find an equation are exact up to this magnitude. */
const MAX_CELL = 2 ** 15;

type Tuple = readonly number[];
/** A set of values for each variable. */
type Cube = (readonly number[])[];

/** What is shared by the constraints with the same table and domains. */
const nogoodsByTable = new WeakMap<object, Map<string, Cube[]>>();

export function postTable(builder: ProgramBuilder, spec: TableSpec, supports: boolean): void {
  const { store } = builder, { scope, table: { arity, cells } } = spec;
  const isSmall = scope.reduce((space, x) => space * store.size(x), 1) <= MAX_SPACE;
  if (!isSmall && cells.length > 3 * 4096) return;
  const tuples: Tuple[] = [];
  for (let at = 0; at < cells.length; at += arity) {
    const isLive = scope.every((x, i) => cells[at + i] === STAR || store.has(x, cells[at + i]));
    if (isLive) tuples.push([...cells.subarray(at, at + arity)]);
  }
  store.work += 10 * cells.length;
  const isEquation = supports && arity === 3 && postPlane(builder, scope, tuples);
  if (isSmall && !(isEquation && scope.some((x) => store.size(x) > 2))) {
    const domains = scope.map((x) => builder.domainOf(x));
    if (!nogoodsByTable.has(spec.table)) nogoodsByTable.set(spec.table, new Map());
    const known = nogoodsByTable.get(spec.table)!, key = `${supports} ${domains.join(";")}`;
    for (const cube of remember(known, key, () => nogoodsOf(domains, tuples, supports))) {
      postNogood(builder, scope, cube);
    }
  } else if (isEquation || tuples.length > store.params.lpMaxTuples) return;
  else if (supports) postChoice(builder, scope, tuples);
  else for (const tuple of tuples) postConflict(builder, scope, tuple);
}

/** Posts the equation that all tuples of three values meet, and tells whether there is one. */
function postPlane(builder: ProgramBuilder, scope: readonly number[], tuples: Tuple[]): boolean {
  if (tuples.some((tuple) => tuple.some((cell) => cell === STAR || Math.abs(cell) > MAX_CELL))) {
    return false;
  }
  const steps = tuples.map((tuple) => tuple.map((cell, i) => cell - tuples[0][i]));
  const isNonZero = (vector: Tuple): boolean => vector.some((each) => each !== 0);
  const u = steps.find(isNonZero);
  const cross = (v: Tuple): Tuple =>
    [1, 2, 0].map((i) => u![i] * v[(i + 1) % 3] - u![(i + 1) % 3] * v[i]);
  const other = u && steps.find((v) => isNonZero(cross(v)));
  if (!other) return false;
  const normal = cross(other);
  const height = (v: Tuple): number => v[0] * normal[0] + v[1] * normal[1] + v[2] * normal[2];
  if (steps.some((step) => height(step) !== 0)) return false;
  builder.post(builder.linear(scope, normal), height(tuples[0]), height(tuples[0]));
  return true;
}

/** Cubes without an allowed assignment, none of which can grow, that cover all forbidden ones. */
function nogoodsOf(domains: Cube, tuples: readonly Tuple[], supports: boolean): Cube[] {
  const all = domains.reduce<Tuple[]>(
    (heads, values) => heads.flatMap((head) => values.map((value) => [...head, value])),
    [[]],
  );
  const isAllowed = (point: Tuple): boolean =>
    supports ===
      tuples.some((tuple) => tuple.every((cell, i) => cell === STAR || cell === point[i]));
  const isIn = (cube: Cube, point: Tuple): boolean =>
    cube.every((set, i) => set.includes(point[i]));
  const allowed = all.filter(isAllowed), cubes: Cube[] = [];
  for (const point of all) {
    if (allowed.includes(point) || cubes.some((cube) => isIn(cube, point))) continue;
    const cube: Cube = point.map((value) => [value]);
    domains.forEach((values, i) => {
      cube[i] = values;
      const taken = allowed.filter((each) => isIn(cube, each)).map((each) => each[i]);
      cube[i] = values.filter((value) => !taken.includes(value));
    });
    cubes.push(cube);
  }
  return cubes;
}

function postNogood(builder: ProgramBuilder, scope: readonly number[], cube: Cube): void {
  const met = new Sum();
  scope.forEach((x, i) => met.add(builder.image(x, (value) => Number(cube[i].includes(value)))));
  builder.post(met, -Infinity, scope.length - 1);
}

function postConflict(builder: ProgramBuilder, scope: readonly number[], tuple: Tuple): void {
  const met = new Sum();
  scope.forEach((x, i) => met.add(tuple[i] === STAR ? new Sum(1) : builder.equals(x, tuple[i])));
  builder.post(met, -Infinity, scope.length - 1);
}

/** Exactly one tuple is chosen, and the variables agree with it. */
function postChoice(builder: ProgramBuilder, scope: readonly number[], tuples: Tuple[]): void {
  if (!builder.hasRoomFor(8 * scope.length * tuples.length)) return;
  const choices = tuples.map(() => builder.hidden(0, 1));
  const weighted = (weightOf: (tuple: Tuple) => number): Sum =>
    tuples.reduce((sum, tuple, t) => sum.add(choices[t], weightOf(tuple)), new Sum());
  builder.post(weighted(() => 1), 1, 1);
  scope.forEach((x, i) => {
    const hasStar = tuples.some((tuple) => tuple[i] === STAR);
    if (builder.store.size(x) <= 2 * FEW_VALUES) {
      for (const value of builder.domainOf(x)) {
        const chosen = weighted((tuple) => Number(tuple[i] === value));
        builder.post(builder.equals(x, value).plus(chosen, -1), 0, hasStar ? Infinity : 0);
      }
    } else if (!hasStar) {
      builder.post(builder.value(x).plus(weighted((tuple) => tuple[i]), -1), 0, 0);
    }
  });
}
