import type { Constraint } from "../../../model/constraint.ts";
import { MAX_VALUE, type Ranges, sizeOf } from "../../../model/ranges.ts";
import { operation } from "../../../model/term.ts";
import type { Draft } from "../flattener.ts";
import { postResource, postUnaryResource, spanOf, type Task, taskListOf } from "./cumulative.ts";
import { assume, lowestOf } from "./lists.ts";

/** Up to this many tasks on a machine, each pair gets a variable for the search to order it by. */
const MAX_PAIRED_TASKS = 64;
const EITHER: Ranges = [0, 1];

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
  if (dimensions === 1 && suitsPairs(boxes.flat(), draft)) separatePairs(boxes.flat(), draft);
  else draft.post({ kind: "boxes", ...taskListOf(boxes.flat()), dimensions, zeroIgnored });
  if (dimensions === 1) postUnaryResource(solid.flat(), draft);
  if (dimensions === 2 && draft.forSpeed && solid.length > 2) {
    project(solid, 0, draft);
    project(solid, 1, draft);
  }
}

function suitsPairs(tasks: readonly Task[], draft: Draft): boolean {
  return tasks.length <= (draft.forSpeed ? MAX_PAIRED_TASKS : 2) &&
    tasks.every(({ length }) =>
      sizeOf(draft.domainOf(length)) === 1 && lowestOf(length, draft) > 0
    );
}

function separatePairs(tasks: readonly Task[], draft: Draft): void {
  for (let j = 1; j < tasks.length; j++) {
    for (let i = 0; i < j; i++) {
      const x = tasks[i].origin;
      const y = tasks[j].origin;
      const xLength = lowestOf(tasks[i].length, draft);
      const yLength = lowestOf(tasks[j].length, draft);
      if (x.id === y.id) return draft.refute();
      if (draft.forSpeed) {
        const order = draft.newVariable(EITHER).id;
        draft.post({ kind: "disjunction", order, x: x.id, xLength, y: y.id, yLength });
      } else {
        const xFirst = operation("le", operation("add", x, xLength), y);
        assume(operation("or", xFirst, operation("le", operation("add", y, yLength), x)), draft);
      }
    }
  }
}

/** Along one axis, rectangles are tasks whose heights must fit the extent of the other. */
function project(boxes: readonly Task[][], axis: number, draft: Draft): void {
  const [first, last] = spanOf(boxes.map((box) => box[1 - axis]), draft);
  if (last - first > MAX_VALUE) return;
  const tasks = boxes.map((box) => ({ ...box[axis], height: box[1 - axis].length }));
  postResource(tasks, draft.variableOf(last - first), draft);
}
