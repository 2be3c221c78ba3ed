/** Reads FlatZinc: an instance, and what its solutions are to show. */

import { Instance } from "../../model/instance.ts";
import type { Term } from "../../model/term.ts";
import type { Task } from "../../runtime/task.ts";
import { ITEMS_PER_STEP } from "../plain.ts";
import { Calls } from "./calls.ts";
import { Declaration, IntSet, type Shown, type Value } from "./items.ts";
import { parseFlatZinc } from "./parse.ts";
import { cellsOf, planOf, stepsOf } from "./search.ts";
import { bounded, Terms } from "./terms.ts";

export interface FlatZincModel {
  readonly instance: Instance;
  readonly shown: readonly Shown<Term | IntSet>[];
}

export function* readFlatZinc(text: string): Task<FlatZincModel> {
  const items = yield* parseFlatZinc(text);
  const { declarations, solve } = items;
  const instance = new Instance();
  const calls = new Calls(items.predicates);
  const terms = new Terms(instance, calls);
  const termOf = (cell: Value): Term =>
    cell instanceof Declaration ? terms.of(cell) : cell as number;
  const steps = stepsOf(solve.annotations);
  for (const cells of [...items.shown.map(({ cells }) => cells), ...steps.map(cellsOf)]) {
    for (const cell of cells) if (cell instanceof Declaration) cell.hidden = false;
  }
  if (solve.objective instanceof Declaration) solve.objective.counted = true;
  for (const shown of items.shown) nameCells(shown, instance);
  yield* inSteps(declarations, (each) => each.domain = bounded(each.domain));
  yield* inSteps(items.calls, (call) => calls.check(call));
  yield* inSteps(items.calls, (call) => terms.consider(call));
  // The variables that stay come first, in the order of the file.
  yield* inSteps(declarations, (each) => each.definition ?? terms.of(each));
  yield* inSteps(declarations, terms.of);
  yield* inSteps(items.calls, (call) => {
    if (terms.absorbed.has(call)) return;
    instance.addConstraint(calls.constraintOf(call, terms.of), call.origin);
  });
  if (solve.goal !== "satisfy") {
    instance.objective = { direction: solve.goal, type: "sum", list: [termOf(solve.objective)] };
  }
  const plan = instance.searchPlan = planOf(steps);
  if (plan?.phases.length) {
    instance.decisionHint = [...new Set(plan.phases.flatMap(({ variables }) => variables))];
  }
  const shown = items.shown.map((each) => ({
    ...each,
    cells: each.cells.map((cell) => cell instanceof IntSet ? cell : termOf(cell)),
  }));
  return { instance, shown };
}

function* inSteps<Item>(items: readonly Item[], visit: (item: Item) => unknown): Task<void> {
  for (let i = 0; i < items.length; i++) {
    visit(items[i]);
    if (i % ITEMS_PER_STEP === ITEMS_PER_STEP - 1) yield;
  }
}

/**
 * MiniZinc numbers the elements of arrays as `X_INTRODUCED_7_`. Those of an output array get their
 * names in the model back, such as `x[2][1]`. An array whose indices start at 1 has a hole at 0.
 */
function nameCells({ name, indices, cells }: Shown<Value>, instance: Instance): void {
  if (!indices) return;
  let isNamed = false;
  cells.forEach((cell, position) => {
    if (!(cell instanceof Declaration)) return;
    if (!cell.name.startsWith("X_INTRODUCED_") && !cell.name.startsWith(`${name}[`)) return;
    let subscripts = "";
    for (let k = indices.length - 1; k >= 0; k--) {
      const [low, high] = indices[k];
      subscripts = `[${low + position % (high - low + 1)}]${subscripts}`;
      position = Math.floor(position / (high - low + 1));
    }
    cell.name = name + subscripts;
    isNamed = true;
  });
  const shape = indices.map(([, high]) => high + 1);
  const isDense = shape.reduce((size, length) => size * length) <= 16 * cells.length;
  if (isNamed && isDense && indices.every(([low]) => low >= 0)) instance.arrays.set(name, shape);
}
