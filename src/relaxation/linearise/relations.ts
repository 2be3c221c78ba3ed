/** Recovers what is linear in a binary relation: a function, a convex shape, or its conflicts. */

import type { BinaryGraph, Relation } from "../../engine/binary_graph.ts";
import { bitCount, hasBit, highestBit, lowestBit, wordsFor } from "../../engine/bits.ts";
import type { Store } from "../../engine/store.ts";
import { remember } from "../../runtime/remember.ts";
import type { Task } from "../../runtime/task.ts";
import { Sum } from "../sum.ts";
import { FEW_VALUES, type ProgramBuilder } from "./builder.ts";

/** Conflicts are written value by value only between domains this small. */
const MAX_CONFLICT_VALUES = 16;
/** The cross products of a hull are exact up to this span. */
const MAX_SPAN = 2 ** 25;

type Point = readonly [x: number, y: number];

/** A relation seen from one of its variables, in terms of its initial values. */
interface View {
  /** The only support of each value, if none has more. */
  readonly images: Map<number, number> | undefined;
  /** The corners of the convex hull, below and above, from left to right. */
  readonly lowerHull: readonly Point[];
  readonly upperHull: readonly Point[];
  /** Whether the hull says all that is linear: for a function, that it is convex or concave. */
  readonly isConvex: boolean;
}

/** Defines variables by others where it can, and returns the task that posts the other edges. */
export function* defineByRelations(
  builder: ProgramBuilder,
  { ends, relationOf, relations }: BinaryGraph,
  domains: readonly unknown[],
): Task<Task<void>> {
  const { store } = builder;
  const ids = new Map<unknown, number>(), views = new Map<string, View>();
  const idOf = (x: number): number => remember(ids, domains[x], () => ids.size);
  const viewOf = (x: number, y: number, matrix: number): View =>
    remember(views, `${matrix} ${idOf(x)} ${idOf(y)}`, () => view(store, x, y, matrix));
  const rest: (() => void)[] = [];
  for (let e = 0; e < relationOf.length && builder.hasRoomFor(3 * rest.length); e++) {
    const x = ends[2 * e], y = ends[2 * e + 1], relation = relations[relationOf[e]];
    if (store.isFixed(x) || store.isFixed(y)) continue;
    const forward = viewOf(x, y, relation.forward), backward = viewOf(y, x, relation.backward);
    const functions = ([[x, y, forward], [y, x, backward]] as const).filter(([from, to, it]) =>
      it.images && builder.isEnumerable(from) &&
      (!it.isConvex || store.size(from) <= FEW_VALUES || store.size(to) === 2)
    ).map(([from, to, { images }]) => ({ from, to, image: (v: number) => images!.get(v) ?? 0 }));
    if (functions.length === 0) {
      rest.push(() => {
        const isNumeric = forward.isConvex || backward.isConvex || forward.images ||
          backward.images;
        if (isNumeric || Math.min(store.size(x), store.size(y)) === 2) {
          postHull(builder, x, y, forward);
        }
        if (!isNumeric) postConflicts(builder, x, y, relation);
      });
    } else if (!functions.some(({ from, to, image }) => builder.define(to, from, image))) {
      const [{ from, to, image }] = functions;
      rest.push(() => builder.post(builder.value(to).plus(builder.image(from, image), -1), 0, 0));
    }
    store.work += 100;
    if (e % 64 === 0) yield;
  }
  return (function* () {
    for (let i = 0; i < rest.length && builder.hasRoomFor(0); i++) {
      rest[i]();
      if (i % 64 === 0) yield;
    }
  })();
}

function view(store: Store, x: number, y: number, matrix: number): View {
  const width = wordsFor(store.capacity(y));
  const bottom: Point[] = [], top: Point[] = [];
  let isFunction = true, isSolid = true;
  for (let a = 0; a < store.capacity(x); a++) {
    let first = -1, last = -1, count = 0;
    for (let w = 0; w < width; w++) {
      const word = store.words[matrix + a * width + w];
      if (word === 0) continue;
      if (first < 0) first = (w << 5) + lowestBit(word);
      last = (w << 5) + highestBit(word);
      count += bitCount(word);
    }
    if (count === 0) continue;
    isFunction &&= count === 1;
    isSolid &&= count === last - first + 1;
    bottom.push([store.valueAt(x, a), store.valueAt(y, first)]);
    top.push([store.valueAt(x, a), store.valueAt(y, last)]);
  }
  store.work += store.capacity(x) * (30 + width);
  const spanOf = (z: number) => store.valueAt(z, store.capacity(z) - 1) - store.valueAt(z, 0);
  const fits = spanOf(x) * spanOf(y) <= MAX_SPAN ** 2;
  const [lowerHull, upperHull] = fits ? [hullOf(bottom, 1), hullOf(top, -1)] : [[], []];
  const [below, above] = [follows(bottom, lowerHull), follows(top, upperHull)];
  const isConvex = fits && (isFunction ? below || above : isSolid && below && above);
  return { images: isFunction ? new Map(top) : undefined, lowerHull, upperHull, isConvex };
}

/** The corners of the lower side (`sign` 1) or the upper side of points that go left to right. */
function hullOf(points: readonly Point[], sign: number): Point[] {
  const hull: Point[] = [];
  for (const point of points) {
    while (hull.length > 1 && sign * heightAbove(hull.at(-2)!, hull.at(-1)!, point) <= 0) {
      hull.pop();
    }
    hull.push(point);
  }
  return hull;
}

/** How far the third point is above the line through the first two, times their distance in `x`. */
function heightAbove([x1, y1]: Point, [x2, y2]: Point, [x, y]: Point): number {
  return (y - y1) * (x2 - x1) - (y2 - y1) * (x - x1);
}

/** Whether each point is less than 1 from a side of the hull. */
function follows(points: readonly Point[], hull: readonly Point[]): boolean {
  let k = 1;
  return hull.length < 2 || points.every((point) => {
    if (point[0] > hull[k][0]) k++;
    return Math.abs(heightAbove(hull[k - 1], hull[k], point)) < hull[k][0] - hull[k - 1][0];
  });
}

function postHull(builder: ProgramBuilder, x: number, y: number, it: View): void {
  const isLine = it.images !== undefined && it.lowerHull.length === 2 && it.upperHull.length === 2;
  for (const hull of isLine ? [it.lowerHull] : [it.lowerHull, it.upperHull]) {
    for (let k = 1; k < hull.length; k++) {
      const [[x1, y1], [x2, y2]] = [hull[k - 1], hull[k]];
      if (y1 === y2 || x2 < builder.store.min(x) || x1 > builder.store.max(x)) continue;
      const height = new Sum().add(builder.value(y).plus(new Sum(-y1)), x2 - x1)
        .add(builder.value(x).plus(new Sum(-x1)), y1 - y2);
      const isLower = hull === it.lowerHull;
      builder.post(height, isLower ? 0 : -Infinity, isLower && !isLine ? Infinity : 0);
    }
  }
}

/** For the set that each value of `x` rules out, all values that do so exclude all of that set. */
function postConflicts(builder: ProgramBuilder, x: number, y: number, relation: Relation): void {
  const { store } = builder;
  const swaps = store.size(y) < store.size(x);
  if (swaps) [x, y] = [y, x];
  const limit = store.size(x) === 2 ? store.params.lpMaxValues : MAX_CONFLICT_VALUES;
  if (store.size(y) > limit) return;
  const matrix = swaps ? relation.backward : relation.forward, width = wordsFor(store.capacity(y));
  const allows = (a: number, b: number): boolean =>
    hasBit(store.words, matrix + store.indexOf(x, a) * width, store.indexOf(y, b));
  const seen = new Set<string>();
  for (const a of builder.domainOf(x)) {
    const excluded = builder.domainOf(y).filter((b) => !allows(a, b));
    if (excluded.length === 0 || seen.has(excluded.join())) continue;
    seen.add(excluded.join());
    const cause = builder.image(x, (v) => Number(excluded.every((b) => !allows(v, b))));
    builder.post(cause.plus(builder.image(y, (b) => Number(excluded.includes(b)))), -Infinity, 1);
  }
}
