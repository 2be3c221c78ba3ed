/** Whole jobs on the workers of a pool. */

import { assert, assertEquals, assertRejects } from "@std/assert";
import { generate } from "../../src/generators/mod.ts";
import { offload } from "../../src/jobs/offload.ts";
import { shaveInstance } from "../../src/jobs/shave.ts";
import { solveInstance } from "../../src/jobs/solve.ts";
import { UnsupportedError } from "../../src/model/errors.ts";
import { Instance } from "../../src/model/instance.ts";
import { Pool } from "../../src/runtime/pool/pool.ts";

const small = generate({ family: "model-b", n: 8, d: 4, e: 14, tightness: 0.3, seed: 1 });
const endless = generate({ family: "model-b", n: 60, d: 10, e: 100, tightness: 0.1, seed: 1 });
const ONE = { threads: 1 };

async function drained<Item, Result>(stream: AsyncGenerator<Item, Result>) {
  const items: Item[] = [];
  for (;;) {
    const step = await stream.next();
    if (step.done) return { items, result: step.value };
    items.push(step.value);
  }
}

Deno.test("offload() runs jobs on a worker", async (test) => {
  const pool = new Pool({ size: 1 });
  pool.warm(["job"]);

  await test.step("with the results of this thread", async () => {
    const { solutions } = await solveInstance(small, ONE, { want: "count" });
    const [all, shaved] = await Promise.all([
      drained(offload(pool, "solve", [small, ONE, { want: "all" }])),
      drained(offload(pool, "shave", [small, ONE])),
    ]);
    assert(solutions > 200);
    assertEquals(new Set(all.items.map(({ values }) => values.join())).size, Number(solutions));
    assertEquals(shaved.result.domains, (await shaveInstance(small, ONE)).domains);
  });

  await test.step("which goes on while this thread is busy, reports, and stops", async () => {
    const controller = new AbortController();
    const { signal } = controller;
    const counts: number[] = [];
    const waiting = new AbortController();
    const onProgress = ({ solutions }: { solutions: number }) => {
      if (counts.push(solutions) === 1) waiting.abort();
      assertEquals(pool.hasIdleWorker, false);
    };
    const args = [endless, ONE, { want: "count" }] as const;
    const running = drained(offload(pool, "solve", [...args], { signal, onProgress }));
    const queued = await drained(offload(pool, "solve", [...args], { signal: waiting.signal }));
    controller.abort();
    const { result } = await running;
    assertEquals([queued.result.status, result.complete, counts.length > 0], [
      "unknown",
      false,
      true,
    ]);
  });

  await test.step("and frees it when the caller leaves", async () => {
    for await (const _ of offload(pool, "solve", [endless, ONE, { want: "all" }])) break;
    const { result } = await drained(offload(pool, "solve", [small, ONE, { want: "best" }]));
    assertEquals([result.status, pool.started], ["sat", 1]);
  });

  await test.step("whose errors keep their class", async () => {
    const instance = new Instance();
    const x = instance.addVariable("x", [0, 2 ** 30]);
    instance.objective = { direction: "maximize", type: "product", list: Array(40).fill(x) };
    const stream = offload(pool, "solve", [instance, ONE, { want: "best" }]);
    await assertRejects(() => drained(stream), UnsupportedError);
  });
  pool.close();
});

Deno.test("offload() runs a job on this thread where no worker can start", async () => {
  const pool = new Pool({ size: 1, code: () => Promise.reject(new Error("no code")) });
  const { result } = await drained(offload(pool, "solve", [small, ONE, { want: "best" }]));
  assertEquals([result.status, pool.started], ["sat", 0]);
});
