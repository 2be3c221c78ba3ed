/** Reads and solves FlatZinc in the test's own process. */

import { readFlatZinc } from "../../../src/formats/flatzinc/read.ts";
import { solutionText } from "../../../src/formats/flatzinc/solution.ts";
import type { Goal } from "../../../src/jobs/outcome.ts";
import { streamSolutions } from "../../../src/jobs/solve.ts";
import type { SolveSettings } from "../../../src/runtime/settings.ts";
import { finish } from "../../../src/runtime/task.ts";

/** The solutions in the order in which they come, each as its output values with spaces between. */
export async function solutionsIn(
  text: string,
  goal: Goal = { want: "all" },
  settings: SolveSettings = {},
): Promise<string[]> {
  const model = finish(readFlatZinc(text));
  const found: string[] = [];
  for await (const each of streamSolutions(model.instance, { threads: 1, ...settings }, goal)) {
    const shown = solutionText(model, each.values).matchAll(/= (.*);/g);
    found.push(Array.from(shown, ([, value]) => value).join(" "));
  }
  return found;
}
