/** The constraints whose values name positions: `channel`, `channelValue` and `circuit`. */

import type { Constraint } from "../../../model/constraint.ts";
import { interval } from "../../../model/ranges.ts";
import { operation, type Variable } from "../../../model/term.ts";
import { idsOf } from "../basic/terms.ts";
import type { Flattener } from "../flattener.ts";
import { isLong, postMatching } from "./all_different.ts";
import { equalTo } from "./conditions.ts";
import { narrowToBits, universeOf, variablesFor } from "./lists.ts";

export function lowerChannel(constraint: Constraint<"channel">, flattener: Flattener): void {
  const { start, otherStart } = constraint;
  const list = variablesFor(constraint.list, flattener);
  const other = variablesFor(constraint.other, flattener);
  if (list.length === 0) return;
  const spec = { list: idsOf(list), start, other: idsOf(other), otherStart };
  if (isLong(other, flattener)) {
    flattener.post({ kind: "longChannel", ...spec });
    permute(list, otherStart, other.length, flattener);
    if (list.length === other.length) permute(other, start, list.length, flattener);
    return;
  }
  if (!pointInto(list, otherStart, other.length, flattener)) return;
  if (list.length === other.length && !pointInto(other, start, list.length, flattener)) return;
  if (flattener.needBits(other)) {
    flattener.post({ kind: "channel", ...spec });
    postMatching(list, list.map(() => 0), [], flattener);
    return;
  }
  list.forEach((index, i) => {
    const condition = equalTo(i + start);
    flattener.add({ kind: "element", list: other, index, startIndex: otherStart, condition });
  });
  flattener.add({ kind: "allDifferent", list, except: [] });
}

export function lowerChannelValue(
  constraint: Constraint<"channelValue">,
  flattener: Flattener,
): void {
  const start = constraint.startIndex;
  const list = variablesFor(constraint.list, flattener);
  const value = flattener.variableOf(constraint.value);
  if (!pointInto([value], start, list.length, flattener)) return;
  flattener.post({ kind: "channelValue", list: idsOf(list), start, value: value.id });
}

export function lowerCircuit(constraint: Constraint<"circuit">, flattener: Flattener): void {
  const { startIndex: start, size } = constraint;
  const list = variablesFor(constraint.list, flattener);
  if (list.length < 2) return flattener.refute();
  if (!pointInto(list, start, list.length, flattener)) return;
  flattener.add({ kind: "allDifferent", list, except: [] });
  flattener.post({ kind: "circuit", list: idsOf(list), start });
  const nodes = interval(start, start + list.length - 1);
  if (!isLong(list, flattener) && universeOf(nodes, list.length)) {
    flattener.post({
      kind: "connectivity",
      list: idsOf(list),
      start,
      rationed: flattener.forSpeed,
    });
  }
  if (size === undefined) return;
  const toured = list.map((x, i) => operation("ne", x, start + i));
  flattener.add({ kind: "sum", list: toured, condition: equalTo(size) });
}

/** Makes the variables name different ones of `count` positions. */
function permute(
  list: readonly Variable[],
  start: number,
  count: number,
  flattener: Flattener,
): void {
  for (const x of list) flattener.narrow(x, interval(start, start + count - 1));
  flattener.add({ kind: "allDifferent", list, except: [] });
}

/** Narrows the variables to `count` positions, with bitsets. Returns false if that refutes. */
function pointInto(
  list: readonly Variable[],
  start: number,
  count: number,
  flattener: Flattener,
): boolean {
  const positions = interval(start, start + count - 1);
  return narrowToBits(list, () => positions, flattener);
}
