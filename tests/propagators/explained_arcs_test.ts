import { assert, assertEquals } from "@std/assert";
import { buildNetwork } from "../../src/compile/network.ts";
import { generate } from "../../src/generators/mod.ts";
import { explainedArcs } from "../../src/propagators/binary/explained_arcs.ts";
import { finish } from "../../src/runtime/task.ts";
import { solutionsOf } from "../support/brute_force.ts";
import { compileIn } from "../support/harness.ts";

Deno.test("the arcs between Booleans give clauses with the same solutions", async () => {
  let solutions = 0;
  for (let seed = 0; seed < 20; seed++) {
    const instance = generate({ family: "model-b", n: 7, d: 2, e: 8, tightness: 0.25, seed });
    const flatModel = compileIn({ forSpeed: true, tabulate: true, wide: false }, instance);
    const { queue } = finish((await buildNetwork(flatModel))!.replica(explainedArcs));
    const clauses = queue.propagators.flatMap((propagator) => [...propagator.asClauses()!]);
    const models = Array.from({ length: 128 }, (_, bits) => bits).filter((bits) =>
      clauses.every((clause) => clause.some(({ x, value }) => (bits >> x & 1) !== value))
    );
    const expected = solutionsOf(instance).map((values) =>
      values.reduce((bits, value, x) => bits | value << x, 0)
    );
    assertEquals(models, expected.sort((a, b) => a - b));
    solutions += models.length;
  }
  assert(solutions > 0);
});
