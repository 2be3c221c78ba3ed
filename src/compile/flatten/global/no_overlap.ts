import type { Constraint } from "../../../model/constraint.ts";
import { MAX_VALUE, type Ranges, sizeOf } from "../../../model/ranges.ts";
import { operation } from "../../../model/term.ts";
import type { Flattener } from "../flattener.ts";
import { postResource, postUnaryResource, spanOf, type Task, taskListOf } from "./cumulative.ts";
import { assume, lowestOf } from "./lists.ts";

/** Up to this many tasks on a machine, each pair gets a variable for the search to order it by. */
const MAX_PAIRED_TASKS = 64;
const EITHER: Ranges = [0, 1];

export function lowerNoOverlap(constraint: Constraint<"noOverlap">, flattener: Flattener): void {
  const { origins, lengths, zeroIgnored } = constraint;
  const boxes = origins.map((sides, i) =>
    sides.map((origin, d): Task => ({
      origin: flattener.variableOf(origin),
      length: flattener.variableOf(lengths[i][d]),
    }))
  );
  if (boxes.length < 2) return;
  const dimensions = boxes[0].length;
  if (dimensions === 0) return flattener.refute();
  const solid = boxes.filter((box) => box.every(({ length }) => lowestOf(length, flattener) > 0));
  if (dimensions === 1 && suitsPairs(boxes.flat(), flattener)) {
    separatePairs(boxes.flat(), flattener);
  } else flattener.post({ kind: "boxes", ...taskListOf(boxes.flat()), dimensions, zeroIgnored });
  if (dimensions === 1) postUnaryResource(solid.flat(), flattener);
  if (dimensions === 2 && flattener.forSpeed && solid.length > 2) {
    project(solid, 0, flattener);
    project(solid, 1, flattener);
  }
}

function suitsPairs(tasks: readonly Task[], flattener: Flattener): boolean {
  return tasks.length <= (flattener.forSpeed ? MAX_PAIRED_TASKS : 2) &&
    tasks.every(({ length }) =>
      sizeOf(flattener.domainOf(length)) === 1 && lowestOf(length, flattener) > 0
    );
}

function separatePairs(tasks: readonly Task[], flattener: Flattener): void {
  for (let j = 1; j < tasks.length; j++) {
    for (let i = 0; i < j; i++) {
      const x = tasks[i].origin;
      const y = tasks[j].origin;
      const xLength = lowestOf(tasks[i].length, flattener);
      const yLength = lowestOf(tasks[j].length, flattener);
      if (x.id === y.id) return flattener.refute();
      if (flattener.forSpeed) {
        const order = flattener.newVariable(EITHER).id;
        flattener.post({ kind: "disjunction", order, x: x.id, xLength, y: y.id, yLength });
      } else {
        const xFirst = operation("le", operation("add", x, xLength), y);
        assume(
          operation("or", xFirst, operation("le", operation("add", y, yLength), x)),
          flattener,
        );
      }
    }
  }
}

/** Along one axis, rectangles are tasks whose heights must fit the extent of the other. */
function project(boxes: readonly Task[][], axis: number, flattener: Flattener): void {
  const [first, last] = spanOf(boxes.map((box) => box[1 - axis]), flattener);
  if (last - first > MAX_VALUE) return;
  const tasks = boxes.map((box) => ({ ...box[axis], height: box[1 - axis].length }));
  postResource(tasks, flattener.variableOf(last - first), flattener);
}
