/** Writes a solution as the MiniZinc driver reads it. */

import { Evaluator } from "../../model/evaluate.ts";
import type { Assignment } from "../../model/instance.ts";
import { valuesOf } from "../../model/ranges.ts";
import { IntSet } from "./items.ts";
import type { FlatZincModel } from "./read.ts";

/** A line for each output variable or array, and the line of dashes. */
export function solutionText({ shown }: FlatZincModel, values: Assignment): string {
  const at = new Evaluator(values);
  let text = "";
  for (const { name, isBoolean, indices, cells } of shown) {
    const list = cells.map((cell) => {
      if (!(cell instanceof IntSet)) return isBoolean ? at.of(cell) !== 0 : at.of(cell);
      return cell.ranges.length === 2 ? cell.ranges.join("..") : `{${valuesOf(cell.ranges)}}`;
    }).join(", ");
    const ranges = indices?.map((range) => range.join("..")).join(", ");
    text += `${name} = ${indices ? `array${indices.length}d(${ranges}, [${list}])` : list};\n`;
  }
  return `${text}----------\n`;
}
