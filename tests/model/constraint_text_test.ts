import { assertEquals } from "@std/assert";
import { constraintText } from "../../src/model/constraint_text.ts";
import { Instance } from "../../src/model/instance.ts";

Deno.test("constraintText lists tasks one by one", () => {
  const instance = new Instance();
  const [a, b, on] = ["a", "b", "on"].map((name) => instance.addVariable(name, [0, 1]));
  const condition = { op: "le", operand: 2 } as const;
  const tasks = { origins: [a, b], lengths: [3, 4], heights: [2, 1], present: [1, on] };
  assertEquals(
    constraintText({ kind: "cumulative", ...tasks, condition }),
    "cumulative(a for 3 using 2, b for 4 using 1 if on) <= 2",
  );
  assertEquals(
    constraintText({ kind: "noOverlap", origins: [[a, b]], lengths: [[1, 2]], zeroIgnored: true }),
    "noOverlap((a, b) for (1, 2))",
  );
});
