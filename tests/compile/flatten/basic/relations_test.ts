import { assertEquals } from "@std/assert";
import type { Constraint } from "../../../../src/model/constraint.ts";
import { Instance } from "../../../../src/model/instance.ts";
import { operation } from "../../../../src/model/term.ts";
import { compile } from "../../../../src/compile/compile.ts";
import { checkConstraint } from "../../../support/harness.ts";

Deno.test("cliques: a matching is added only where the disequations imply it", () =>
  checkConstraint((make) => {
    const { random } = make;
    const list = Array.from({ length: 5 }, () => make.variable(0, 4));
    const pairs = [0, 1, 2, 3, 4].flatMap((a) => [0, 1, 2, 3, 4].map((b) => [a, b]));
    return list.flatMap((x, i) =>
      list.slice(0, i).map((y): Constraint => {
        if (random.chance(0.5)) return { kind: "intension", predicate: operation("ne", x, y) };
        const supports = random.chance(0.5);
        const rows = pairs.filter(([a, b]) => (a !== b) === supports !== random.chance(0.005));
        return {
          kind: "extension",
          list: [x, y],
          table: { arity: 2, cells: Int32Array.from(rows.flat()) },
          supports,
        };
      })
    );
  }, { cases: 12, maxSpace: 4000, reaches: ["distinctMatching"] }));

Deno.test("cliques: more pigeons than holes are refuted for a search, and not for shaving", async () => {
  const instance = new Instance();
  for (let i = 0; i < 30; i++) {
    const x = instance.addVariable(`x${i}`, [1, 29]);
    for (const y of instance.variables.slice(0, i)) {
      instance.constraints.push({ kind: "intension", predicate: operation("ne", x, y) });
    }
  }
  assertEquals((await compile(instance, { forSpeed: true }))!.refuted, true);
  assertEquals((await compile(instance))!.refuted, false);
});
