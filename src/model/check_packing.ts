/** The definitions of the constraints that place things in space, in time or on a tour. */

import type { Constraint } from "./constraint.ts";
import type { Evaluator } from "./evaluate.ts";
import { type Exact, negated, plus } from "./evaluate_exact.ts";

export function noOverlapHolds(constraint: Constraint<"noOverlap">, at: Evaluator): boolean {
  const { origins, zeroIgnored, setups } = constraint;
  const present = at.all(constraint.present ?? []);
  const boxes = origins.map((origin, i) => {
    const starts = at.all(origin);
    const lengths = at.all(constraint.lengths[i]);
    return { i, starts, lengths, ends: starts.map((start, k) => plus(start, lengths[k])) };
  }).filter((box) => present[box.i] !== 0 && !(zeroIgnored && box.lengths.includes(0)));
  const isBefore = (a: typeof boxes[number], b: typeof a): boolean =>
    a.ends.some((end, k) => plus(end, setups?.[a.i][b.i] ?? 0) <= b.starts[k]);
  for (let i = 1; i < boxes.length; i++) {
    for (let j = 0; j < i; j++) {
      if (!isBefore(boxes[i], boxes[j]) && !isBefore(boxes[j], boxes[i])) return false;
    }
  }
  return true;
}

export function cumulativeHolds(constraint: Constraint<"cumulative">, at: Evaluator): boolean {
  const events: { time: Exact; load: Exact; tasks: number }[] = [];
  for (let i = 0; i < constraint.origins.length; i++) {
    const start = at.of(constraint.origins[i]);
    const end = plus(start, at.of(constraint.lengths[i]));
    const height = at.of(constraint.heights[i]);
    const statedEnd = constraint.ends ? at.of(constraint.ends[i]) : end;
    if (constraint.present && at.of(constraint.present[i]) === 0) continue;
    if (statedEnd !== end) return false;
    if (end <= start) continue;
    events.push({ time: start, load: height, tasks: 1 });
    events.push({ time: end, load: negated(height), tasks: -1 });
  }
  events.sort((a, b) => a.time < b.time ? -1 : +(a.time > b.time));
  const fits = at.test(constraint.condition);
  let load: Exact = 0;
  let tasks = 0;
  return events.every((event, i) => {
    load = plus(load, event.load);
    tasks += event.tasks;
    return tasks === 0 || events[i + 1]?.time === event.time || fits(load);
  });
}

/** The load of each bin in use. */
export function loadsOf(bins: readonly Exact[], sizes: readonly number[]): Map<Exact, Exact> {
  const loads = new Map<Exact, Exact>();
  bins.forEach((bin, i) => loads.set(bin, plus(loads.get(bin) ?? 0, sizes[i])));
  return loads;
}

export function circuitHolds(constraint: Constraint<"circuit">, at: Evaluator): boolean {
  const next = at.all(constraint.list).map((value) => Number(value) - constraint.startIndex);
  if (next.some((node) => node < 0 || node >= next.length)) return false;
  const toured = next.filter((node, i) => node !== i);
  if (toured.length === 0) return false;
  const start = next.findIndex((node, i) => node !== i);
  let length = 1;
  for (let node = next[start]; node !== start && length <= toured.length; node = next[node]) {
    length++;
  }
  return length === toured.length &&
    (constraint.size === undefined || at.of(constraint.size) === length);
}
