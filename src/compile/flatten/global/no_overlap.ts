/** Lowers `noOverlap`. In search, the precedence graph then takes over the boxes of a machine. */

import type { Constraint } from "../../../model/constraint.ts";
import { MAX_VALUE, sizeOf } from "../../../model/ranges.ts";
import { operation, type Term, type Variable } from "../../../model/term.ts";
import { folded } from "../basic/terms.ts";
import type { Flattener } from "../flattener.ts";
import {
  isTimed,
  lengthIf,
  postResource,
  postUnaryResource,
  presenceOf,
  spanOf,
  type Task,
  taskListOf,
} from "./cumulative.ts";
import { assume, highestOf, lowestOf } from "./lists.ts";

/** One task for each dimension. */
type Box = readonly Task[];

export function lowerNoOverlap(constraint: Constraint<"noOverlap">, flattener: Flattener): void {
  const { origins, lengths, setups } = constraint;
  const stated = origins.map((sides, i) =>
    sides.map((origin, d): Task => ({
      origin: flattener.variableOf(origin),
      length: flattener.variableOf(lengths[i][d]),
    }))
  );
  const present = presenceOf(constraint, flattener);
  if (stated.length < 2) return;
  const dimensions = stated[0].length;
  const isSolid = (box: Box): boolean => box.every(({ length }) => lowestOf(length, flattener) > 0);
  const boxes = stated.map((box, i) =>
    box.map(({ origin, length }, d) => (
      { origin, length: d === 0 ? lengthIf(present?.[i], length, flattener) : length }
    ))
  );
  const zeroIgnored = constraint.zeroIgnored || present !== undefined && stated.every(isSolid);
  const isPlainPair = !flattener.forSpeed && !present && dimensions === 1 && boxes.length === 2 &&
    boxes.every((box) => isSolid(box) && sizeOf(flattener.domainOf(box[0].length)) === 1);
  const isLongMachine = flattener.forSpeed && dimensions === 1 &&
    boxes.length > flattener.params.maxPairedTasks &&
    boxes.every(([{ length }]) => lowestOf(length, flattener) >= (zeroIgnored ? 0 : 1));
  if (setups || isPlainPair || dimensions === 0 || present && !zeroIgnored) {
    separatePairs(stated, present, constraint, flattener);
  } else if (isLongMachine) {
    // Pair by pair, each decision would cost the square of the tasks.
    const one = flattener.variableOf(1);
    return postResource(boxes.map(([task]) => ({ ...task, height: one })), one, flattener);
  } else flattener.post({ kind: "boxes", ...taskListOf(boxes.flat()), dimensions, zeroIgnored });
  if (dimensions === 1 && !setups?.some((row) => row.some((setup) => setup < 0))) {
    postUnaryResource(boxes.flat().filter(({ length }) => isTimed(length, flattener)), flattener);
  }
  const solid = boxes.filter(isSolid);
  if (dimensions === 2 && flattener.forSpeed && solid.length > 2) {
    project(solid, 0, flattener);
    project(solid, 1, flattener);
  }
}

/** States the definition for each pair: one is exempt, or ends before the other starts. */
function separatePairs(
  boxes: readonly Box[],
  present: readonly Variable[] | undefined,
  { setups, zeroIgnored }: Constraint<"noOverlap">,
  flattener: Flattener,
): void {
  const exemptions = boxes.map((box, i): Term[] => [
    ...present && lowestOf(present[i], flattener) === 0 ? [operation("eq", present[i], 0)] : [],
    ...box.filter(({ length }) =>
      zeroIgnored && lowestOf(length, flattener) <= 0 && highestOf(length, flattener) >= 0
    ).map(({ length }) => operation("eq", length, 0)),
  ]);
  const before = (i: number, j: number): Term[] =>
    boxes[i].map(({ origin, length }, d) => {
      const isFixed = sizeOf(flattener.domainOf(length)) === 1;
      const setup = setups?.[i][j] ?? 0;
      const gap = isFixed ? [lowestOf(length, flattener) + setup] : [length, setup];
      return operation("le", operation("add", origin, ...gap), boxes[j][d].origin);
    });
  for (let j = 1; j < boxes.length; j++) {
    for (let i = 0; i < j; i++) {
      const ways = [...exemptions[i], ...exemptions[j], ...before(i, j), ...before(j, i)];
      assume(folded("or", ways, 0), flattener);
    }
  }
}

/** Along one axis, rectangles are tasks whose heights must fit the extent of the other. */
function project(boxes: readonly Box[], axis: number, flattener: Flattener): void {
  const [first, last] = spanOf(boxes.map((box) => box[1 - axis]), flattener);
  if (last - first > MAX_VALUE) return;
  const tasks = boxes.map((box) => ({ ...box[axis], height: box[1 - axis].length }));
  postResource(tasks, flattener.variableOf(last - first), flattener);
}
