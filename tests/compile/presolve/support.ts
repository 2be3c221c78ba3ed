/** Checks presolve against brute force. */

import { assert, assertEquals } from "@std/assert";
import { presolve, type Presolved } from "../../../src/compile/presolve/mod.ts";
import { objectiveOf, violationOf } from "../../../src/model/check.ts";
import type { Instance } from "../../../src/model/instance.ts";
import type { Variable } from "../../../src/model/term.ts";
import { Random } from "../../../src/runtime/random.ts";
import { solutionsOf } from "../../support/brute_force.ts";
import { EFFORT } from "../../support/harness.ts";

/** For each assignment of the kept variables that has a solution, the best costs in order. */
function bestByKept(instance: Instance, solutions: readonly number[][], keep: readonly Variable[]) {
  const best = new Map<string, number[]>();
  for (const values of solutions) {
    const key = keep.map(({ id }) => values[id]).join();
    const costs = costsOf(instance, values), known = best.get(key);
    const at = costs.findIndex((cost, i) => cost !== known?.[i]);
    if (!known || costs[at] < known[at]) best.set(key, costs);
  }
  return best;
}

function costsOf({ objective, laterObjectives }: Instance, values: ArrayLike<number>): number[] {
  return (objective ? [objective, ...laterObjectives] : []).map((each) =>
    (each.direction === "minimize" ? 1 : -1) * objectiveOf(each, values) + 0
  );
}

function restoredSolutions(original: Instance, { instance, restore }: Presolved, keep: Variable[]) {
  return solutionsOf(instance).map((reduced) => {
    const values = restore(reduced);
    assertEquals(violationOf(original, values), undefined);
    assertEquals(costsOf(instance, reduced), costsOf(original, values));
    assert(keep.every(({ id }) => values[id] === reduced[id]), "a kept variable changed");
    return [...values];
  });
}

/**
 * Presolves the instances of some seeds in both ways. It returns the share of those with solutions
 * that lose some where only the optimum is preserved.
 */
export async function checkPresolve(
  count: number,
  make: (random: Random) => Instance,
  params?: string,
): Promise<number> {
  let solvable = 0, thinned = 0;
  for (let seed = 0; seed < count * EFFORT; seed++) {
    const random = new Random(seed), instance = make(random);
    const keep = random.chance(0.2) ? instance.variables.filter(() => random.chance(0.3)) : [];
    const solutions = solutionsOf(instance);
    const through = async (preserve: "solutions" | "optimum"): Promise<number[][]> =>
      restoredSolutions(instance, (await presolve(instance, { preserve, keep, params }))!, keep);
    try {
      assertEquals((await through("solutions")).map(String).sort(), solutions.map(String).sort());
      const left = await through("optimum");
      assertEquals(bestByKept(instance, left, keep), bestByKept(instance, solutions, keep));
      solvable += Number(solutions.length > 0);
      thinned += Number(left.length < solutions.length);
    } catch (cause) {
      throw new Error(`seed ${seed}`, { cause });
    }
  }
  assert(solvable > count * EFFORT / 5, `only ${solvable} instances have a solution`);
  return thinned / solvable;
}
