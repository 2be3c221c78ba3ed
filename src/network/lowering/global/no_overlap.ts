import type { Constraint } from "../../../model/constraint.ts";
import { MAX_VALUE } from "../../../model/ranges.ts";
import { operation } from "../../../model/term.ts";
import type { Draft } from "../draft.ts";
import { postResource, postUnaryResource, spanOf, type Task, taskListOf } from "./cumulative.ts";
import { areConstants, assume, lowestOf } from "./lists.ts";

export function lowerNoOverlap(constraint: Constraint<"noOverlap">, draft: Draft): void {
  const { origins, lengths, zeroIgnored } = constraint;
  const boxes = origins.map((sides, i) =>
    sides.map((origin, d): Task => ({
      origin: draft.variableOf(origin),
      length: draft.variableOf(lengths[i][d]),
    }))
  );
  if (boxes.length < 2) return;
  const dimensions = boxes[0].length;
  if (dimensions === 0) return draft.refute();
  const solid = boxes.filter((box) => box.every(({ length }) => lowestOf(length, draft) > 0));
  if (
    boxes.length === 2 && solid.length === 2 && dimensions === 1 && areConstants(lengths.flat())
  ) {
    const [[a], [b]] = boxes;
    const aFirst = operation("le", operation("add", a.origin, lengths[0][0]), b.origin);
    const bFirst = operation("le", operation("add", b.origin, lengths[1][0]), a.origin);
    return assume(operation("or", aFirst, bFirst), draft);
  }
  draft.post({ kind: "boxes", ...taskListOf(boxes.flat()), dimensions, zeroIgnored });
  if (dimensions === 1) postUnaryResource(solid.flat(), draft);
  if (dimensions === 2 && draft.forSpeed && solid.length > 2) {
    project(solid, 0, draft);
    project(solid, 1, draft);
  }
}

/** Along one axis, rectangles are tasks whose heights must fit the extent of the other. */
function project(boxes: readonly Task[][], axis: number, draft: Draft): void {
  const [first, last] = spanOf(boxes.map((box) => box[1 - axis]), draft);
  if (last - first > MAX_VALUE) return;
  const tasks = boxes.map((box) => ({ ...box[axis], height: box[1 - axis].length }));
  postResource(tasks, draft.variableOf(last - first), draft);
}
