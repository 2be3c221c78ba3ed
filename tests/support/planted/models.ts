/** Seeded models of 15 to 60 variables with a known solution, and the check of a solver on them. */

import { assert, assertEquals } from "@std/assert";
import { solveInstance } from "../../../src/jobs/solve.ts";
import { objectiveOf, violationOf } from "../../../src/model/check.ts";
import type { ConstraintKind } from "../../../src/model/constraint.ts";
import { UnsupportedError } from "../../../src/model/errors.ts";
import type { Instance, Objective } from "../../../src/model/instance.ts";
import type { Params } from "../../../src/runtime/params/mod.ts";
import { Random } from "../../../src/runtime/random.ts";
import type { SolveSettings } from "../../../src/runtime/settings.ts";
import { PLANTS } from "./constraints.ts";
import { Planter } from "./planter.ts";

const KINDS = Object.keys(PLANTS) as ConstraintKind[];
/** A run is stopped after this many steps of its tasks, so a seed repeats on any machine. */
const STEPS = 250;

export interface PlantedModel {
  readonly instance: Instance;
  readonly solution: readonly number[];
}

export function plantedModel(seed: number): PlantedModel {
  const random = new Random(seed);
  const plant = new Planter(random, random.between(15, 60));
  const { instance, solution } = plant;
  // A few kinds at a time meet each other far more often than all at once would.
  const kinds = [KINDS[seed % KINDS.length], random.pick(["sum", "intension"] as const)];
  for (let count = random.between(1, 4); count > 0; count--) kinds.push(random.pick(KINDS));
  for (let count = plant.size * random.pick([0.15, 0.3, 0.5]); count > 0; count--) {
    instance.constraints.push(PLANTS[random.pick(kinds)](plant));
  }
  while (solution.length < 15) instance.constraints.push(PLANTS[random.pick(kinds)](plant));
  if (random.chance(0.7)) instance.objective = objectiveFor(plant);
  return { instance, solution };
}

function objectiveFor(plant: Planter): Objective {
  const { random } = plant;
  const direction = random.pick(["minimize", "maximize"] as const);
  const type = random.pick(["sum", "sum", "sum", "minimum", "maximum", "nValues"] as const);
  const list = plant.terms(1, 10);
  const coeffs = type === "sum" ? plant.integers(list.length, -3, 6) : undefined;
  return { direction, type, list, coeffs };
}

/** Models this small end before most of the portfolio has started, unless it starts at once. */
function settingsFor(random: Random): SolveSettings {
  const params: Partial<Params> = {
    delayScale: 0,
    restartsDelay: random.pick([0, 1, 1e6]),
    wideAboveInSearch: random.pick([1024, 1024, 2, 8]),
  };
  const text = Object.entries(params).map(([name, value]) => `${name}=${value}`).join();
  return { threads: 1, seed: random.below(3), params: text };
}

/** A signal that aborts once it has been looked at `looks` times. */
function signalAfter(looks: number): AbortSignal {
  const controller = new AbortController();
  return Object.defineProperty(controller.signal, "aborted", {
    get(): boolean {
      if (--looks === 0) controller.abort();
      return looks <= 0;
    },
  });
}

/**
 * Solves the model of a seed twice, under different settings, and returns the statuses. It throws
 * if a solution is wrong, or if a claim (no solution, an optimum, a bound) is belied by the planted
 * solution or by one that either run found.
 */
export async function checkPlanted(seed: number): Promise<string[]> {
  const { instance, instance: { objective }, solution } = plantedModel(seed);
  assertEquals(violationOf(instance, solution), undefined, "the planted solution is none");
  const random = new Random(-seed - 1);
  const sign = objective?.direction === "maximize" ? -1 : 1;
  const costOf = (values: ArrayLike<number>) =>
    objective ? sign * objectiveOf(objective, values) : 0;
  const statuses: string[] = [];
  let [known, proved] = [costOf(solution), -Infinity];
  for (const settings of [settingsFor(random), settingsFor(random)]) {
    const hooks = { signal: signalAfter(STEPS) };
    const outcome = await solveInstance(instance, settings, { want: "best" }, hooks)
      .catch((error) => {
        if (!(error instanceof UnsupportedError)) throw error;
      });
    if (!outcome) return ["refused"];
    const { status, best } = outcome;
    const under = `under ${JSON.stringify(settings)}`;
    assert(status !== "unsat", `no solution ${under}`);
    if (best) assertEquals(violationOf(instance, best.values), undefined, under);
    if (best) known = Math.min(known, costOf(best.values));
    if (status === "optimal") proved = Math.max(proved, costOf(best!.values));
    if ("bound" in outcome && typeof outcome.bound === "number") {
      proved = Math.max(proved, sign * outcome.bound);
    }
    assert(proved <= known, `a cost of ${known} beats the proved ${proved}, ${under}`);
    statuses.push(status);
  }
  return statuses;
}
