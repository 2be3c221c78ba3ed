/** Products, quotients, remainders and magnitudes on intervals, against brute force. */

import { operation } from "../../src/model/term.ts";
import { checkConstraint } from "../support/harness.ts";

for (const op of ["mul", "div", "mod", "dist"] as const) {
  Deno.test(`${op} on intervals of either sign keeps its solutions, and explains itself`, () =>
    checkConstraint((make) => {
      const [a, b, result] = [12, 5, 6].map((reach) => {
        const low = make.random.between(-reach, reach >> 1);
        return make.variable(low, low + make.random.between(2, reach + 2));
      });
      const comparison = make.random.pick(["eq", "eq", "le"] as const);
      return { kind: "intension", predicate: operation(comparison, result, operation(op, a, b)) };
    }, { cases: 16, maxSpace: 600 }));
}
