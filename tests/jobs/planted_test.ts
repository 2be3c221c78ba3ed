/** The whole solver on generated mid-size models. `deno task planted` runs a long range. */

import { assert, assertEquals } from "@std/assert";
import { violationOf } from "../../src/model/check.ts";
import { EFFORT } from "../support/harness.ts";
import { PLANTS } from "../support/planted/constraints.ts";
import { checkPlanted, plantedModel } from "../support/planted/models.ts";

Deno.test("plantedModel makes every kind of constraint, around a solution", () => {
  const kinds = new Set<string>();
  for (let seed = 0; seed < 200; seed++) {
    const { instance, solution } = plantedModel(seed);
    assertEquals(violationOf(instance, solution), undefined, `seed ${seed}`);
    for (const { kind } of instance.constraints) kinds.add(kind);
  }
  assertEquals(kinds, new Set(Object.keys(PLANTS)));
});

Deno.test("solveInstance claims nothing that a planted solution belies", async () => {
  const statuses: string[] = [];
  for (let seed = 0; seed < 70 * EFFORT; seed++) {
    const ends = await checkPlanted(seed).catch((cause) => {
      throw new Error(`seed ${seed}`, { cause });
    });
    statuses.push(...ends);
  }
  const proofs = statuses.filter((status) => status === "optimal").length;
  assert(
    proofs > statuses.length / 4,
    `only ${proofs} of ${statuses.length} runs prove an optimum`,
  );
});
