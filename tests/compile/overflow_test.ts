/** Constraints whose terms pass 32 bits or 2^53, against brute force. */

import { assert, assertEquals } from "@std/assert";
import { solveInstance } from "../../src/jobs/solve.ts";
import type { Constraint } from "../../src/model/constraint.ts";
import { Instance } from "../../src/model/instance.ts";
import { interval } from "../../src/model/ranges.ts";
import { operation, type Term } from "../../src/model/term.ts";
import { Random } from "../../src/runtime/random.ts";
import { solutionsOf } from "../support/brute_force.ts";
import { EFFORT } from "../support/harness.ts";

/** The variables lie close together, so that large terms differ only in their last digits. */
function instanceWithLargeTerms(random: Random): Instance {
  const instance = new Instance();
  const centre = random.pick([0, 2e9, -2e9, 94906265, 208063]);
  const variables = ["x", "y", "z"].map((name) =>
    instance.addVariable(name, interval(centre - 2, centre + 2))
  );
  const shapeOf = (depth: number): () => Term => {
    if (depth === 0) {
      const constant = random.pick([3, -7, 3e11, 2 ** 53 - 1]);
      return random.chance(0.75) ? () => random.pick(variables) : () => constant;
    }
    const op = random.pick(
      ["mul", "mul", "mul", "add", "sub", "div", "mod", "max", "dist", "pow"] as const,
    );
    const [left, right] = [shapeOf(depth - 1), shapeOf(random.below(depth))];
    const exponent = random.between(2, 3);
    return () => operation(op, left(), op === "pow" ? exponent : right());
  };
  const term = shapeOf(random.between(1, 3));
  const op = random.pick(["eq", "le", "lt", "ne"] as const);
  const compared: Constraint = { kind: "intension", predicate: operation(op, term(), term()) };
  const differ: Constraint = { kind: "allDifferent", list: [term(), term()], except: [] };
  const coeffs = [2 ** 52, 1 - 2 ** 52, -1];
  instance.addConstraint(random.pick<Constraint>([
    compared,
    compared,
    differ,
    { kind: "sum", list: variables, coeffs, condition: { op, operand: random.below(2) } },
    { kind: "count", list: [term(), term()], values: [term()], condition: { op, operand: 1 } },
    { kind: "logic", op: "xor", parts: [compared, differ] },
  ]));
  return instance;
}

Deno.test("solveInstance counts exactly where terms pass 32 bits or 2^53", async () => {
  let partly = 0;
  for (let seed = 0; seed < 200 * EFFORT; seed++) {
    const instance = instanceWithLargeTerms(new Random(seed));
    const { length } = solutionsOf(instance);
    const settings = { threads: 1, params: `wideAboveInSearch=${seed % 2 ? 2 : 1024}` };
    const { solutions } = await solveInstance(instance, settings, { want: "count" });
    assertEquals(solutions, BigInt(length), `seed ${seed}`);
    if (length > 0 && length < 125) partly++;
  }
  assert(partly > 50);
});
