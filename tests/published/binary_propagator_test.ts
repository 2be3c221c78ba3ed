import { assert, assertEquals } from "@std/assert";
import { generate } from "../../src/generators/mod.ts";
import { Instance } from "../../src/model/instance.ts";
import { operation } from "../../src/model/term.ts";
import { PUBLISHED_NAMES } from "../support/algorithms.ts";
import { networkOf } from "./support.ts";

Deno.test("BinaryPropagator checks two variables that are assigned together", async () => {
  const instance = new Instance();
  const [, x, y] = ["free", "x", "y"].map((name) => instance.addVariable(name, [0, 2]));
  instance.constraints.push({ kind: "intension", predicate: operation("ne", x, y) });
  for (const ac of PUBLISHED_NAMES) {
    const { store, queue, tally } = await networkOf(instance, { ac });
    assert(queue.propagate());
    store.trail.push();
    for (const { id } of [x, y]) tally.assigned[id] = Number(store.fix(id, 1));
    assert(!queue.propagate());
    assertEquals(queue.failed!.culprits().toSorted(), [x.id, y.id]);
  }
});

Deno.test("BinaryPropagator pauses in a long propagation, and resumes it", async () => {
  const instance = generate({ family: "domino", n: 100, d: 100 });
  for (const ac of ["ac3rm", "ac7"] as const) {
    const { store, queue } = await networkOf(instance, { ac });
    assertEquals(queue.advance(), "paused");
    assert(!store.isFixed(0) && queue.propagate());
    assert(instance.variables.every(({ id }) => store.min(id) === 99));
  }
});
