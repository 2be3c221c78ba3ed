/** The constraints whose values name positions: `channel`, `channelValue` and `circuit`. */

import type { Constraint } from "../../../model/constraint.ts";
import { interval } from "../../../model/ranges.ts";
import { operation, type Variable } from "../../../model/term.ts";
import { idsOf } from "../basic/terms.ts";
import type { Draft } from "../flattener.ts";
import { postMatching } from "./all_different.ts";
import { equalTo } from "./conditions.ts";
import { narrowToBits, universeOf, variablesFor } from "./lists.ts";

export function lowerChannel(constraint: Constraint<"channel">, draft: Draft): void {
  const { start, otherStart } = constraint;
  const list = variablesFor(constraint.list, draft);
  const other = variablesFor(constraint.other, draft);
  if (list.length === 0) return;
  if (!pointInto(list, otherStart, other.length, draft)) return;
  if (list.length === other.length && !pointInto(other, start, list.length, draft)) return;
  if (draft.needBits(other)) {
    draft.post({ kind: "channel", list: idsOf(list), start, other: idsOf(other), otherStart });
    postMatching(list, list.map(() => 0), [], draft);
    return;
  }
  list.forEach((index, i) => {
    const condition = equalTo(i + start);
    draft.add({ kind: "element", list: other, index, startIndex: otherStart, condition });
  });
  draft.add({ kind: "allDifferent", list, except: [] });
}

export function lowerChannelValue(constraint: Constraint<"channelValue">, draft: Draft): void {
  const start = constraint.startIndex;
  const list = variablesFor(constraint.list, draft);
  const value = draft.variableOf(constraint.value);
  if (!pointInto([value], start, list.length, draft)) return;
  draft.post({ kind: "channelValue", list: idsOf(list), start, value: value.id });
}

export function lowerCircuit(constraint: Constraint<"circuit">, draft: Draft): void {
  const { startIndex: start, size } = constraint;
  const list = variablesFor(constraint.list, draft);
  if (list.length < 2) return draft.refute();
  if (!pointInto(list, start, list.length, draft)) return;
  draft.add({ kind: "allDifferent", list, except: [] });
  draft.post({ kind: "circuit", list: idsOf(list), start });
  if (universeOf(interval(start, start + list.length - 1), list.length)) {
    draft.post({ kind: "connectivity", list: idsOf(list), start, rationed: draft.forSpeed });
  }
  if (size === undefined) return;
  const toured = list.map((x, i) => operation("ne", x, start + i));
  draft.add({ kind: "sum", list: toured, condition: equalTo(size) });
}

/** Narrows the variables to `count` positions, with bitsets. Returns false if that refutes. */
function pointInto(list: readonly Variable[], start: number, count: number, draft: Draft): boolean {
  const positions = interval(start, start + count - 1);
  return narrowToBits(list, () => positions, draft);
}
