/** Seeded models of 15 to 60 variables with a known solution, and the check of a solver on them. */

import { assert, assertEquals } from "@std/assert";
import { solveInstance, streamSolutions } from "../../../src/jobs/solve.ts";
import { objectiveOf, violationOf } from "../../../src/model/check.ts";
import type { ConstraintKind } from "../../../src/model/constraint.ts";
import { UnsupportedError } from "../../../src/model/errors.ts";
import type { Instance, Objective } from "../../../src/model/instance.ts";
import { interval, sizeOf } from "../../../src/model/ranges.ts";
import type { Params } from "../../../src/runtime/params/mod.ts";
import { Random } from "../../../src/runtime/random.ts";
import type { SolveSettings } from "../../../src/runtime/settings.ts";
import { PLANTS } from "./constraints.ts";
import { Planter } from "./planter.ts";

const KINDS = Object.keys(PLANTS) as ConstraintKind[];
const COMMON_KINDS = ["sum", "intension", "allDifferent"] as const;
/** A run is stopped after this many steps of its tasks, so a seed repeats on any machine. */
const STEPS = 150;
const LISTED = 40;

export interface PlantedModel {
  readonly instance: Instance;
  readonly solution: readonly number[];
}

export function plantedModel(seed: number): PlantedModel {
  const random = new Random(seed);
  const plant = new Planter(random, random.between(15, 60));
  const { instance, solution } = plant;
  // A few kinds at a time meet each other far more often than all at once would.
  const kinds = [KINDS[seed % KINDS.length], random.pick(COMMON_KINDS)];
  for (let count = random.between(1, 4); count > 0; count--) kinds.push(random.pick(KINDS));
  for (let count = plant.size * random.pick([0.15, 0.3, 0.5]); count > 0; count--) {
    instance.constraints.push(PLANTS[random.pick(kinds)](plant));
  }
  while (solution.length < 15) instance.constraints.push(PLANTS[random.pick(kinds)](plant));
  tether(plant, random.pick([0, 0.5, 1, 1]));
  if (random.chance(0.7)) instance.objective = objectiveFor(plant);
  return { instance, solution };
}

/** Ties a share of the variables closely to others, so that search moves both their bounds at once. */
function tether({ instance, solution, random }: Planter, share: number): void {
  for (const x of instance.variables) {
    const y = random.pick(instance.variables);
    if (x === y || sizeOf(x.domain) < 8 || !random.chance(share)) continue;
    const gap = solution[x.id] - solution[y.id];
    const values = interval(gap - random.below(3), gap + random.below(3));
    const condition = { op: "in", values } as const;
    instance.constraints.push({ kind: "sum", list: [x, y], coeffs: [1, -1], condition });
  }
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
    longList: random.pick([1024, 1024, 1024, 3]),
    restartsDelay: random.pick([0, 1, 1e6]),
    leastTimeSpan: random.pick([32, 1]),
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
  if (!objective) await checkListing(instance, solution, settingsFor(random));
  return statuses;
}

/** The first solutions are right and differ, and if they are all, the planted one is among them. */
async function checkListing(
  instance: Instance,
  solution: readonly number[],
  settings: SolveSettings,
): Promise<void> {
  const goal = { want: "all", limit: LISTED } as const;
  const stream = streamSolutions(instance, settings, goal, { signal: signalAfter(STEPS) });
  const seen = new Set<string>();
  for (let step = await stream.next();; step = await stream.next()) {
    if (step.done) return assert(!step.value.complete || seen.has(solution.join()), "one is lost");
    const { values } = step.value;
    assertEquals(violationOf(instance, values), undefined);
    assert(!seen.has(values.join()), `${values} is listed twice`);
    seen.add(values.join());
  }
}
