/** The pool and its groups, on a worker that only echoes. */

import { assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { Counters } from "../../../src/runtime/pool/counters.ts";
import { Pool } from "../../../src/runtime/pool/pool.ts";
import type { Report } from "../../../src/runtime/pool/protocol.ts";
import { WorkerGroup } from "../../../src/runtime/pool/worker_group.ts";
import type { Input } from "./workers/echo.ts";

async function withPool(size: number, use: (pool: Pool) => Promise<void>, entry = "echo.ts") {
  const pool = new Pool({ size, code: () => ({ url: import.meta.resolve(`./workers/${entry}`) }) });
  try {
    await use(pool);
  } finally {
    pool.close();
  }
}

/** A group with a worker for each input, and what it hears. */
function groupOf(pool: Pool, ...inputs: Input[]) {
  const group = new WorkerGroup<Input, number>("echo", pool);
  const heard: number[] = [];
  group.onMessage = (message) => heard.push(message);
  for (const input of inputs) group.spawn(input);
  async function hear(count: number) {
    while (heard.length < count) await group.news();
    return heard;
  }
  return { group, hear, heard };
}

Deno.test("a group hears every worker, sums counters past 2^32, and stops busy loops", () =>
  withPool(1, async (pool) => {
    const counters = new Counters(["checks"], 3);
    const input = { cells: counters.cells, spin: true };
    const { group, hear } = groupOf(pool, input, input);
    await hear(2);
    group.stop();
    await group.join();
    assertEquals(counters.total("checks"), 2 ** 41 + 3);
  }));

Deno.test("jobs at once share the pool's workers, and each gets one in its turn", () =>
  withPool(1, async (pool) => {
    const jobs = Array.from({ length: 8 }, () => groupOf(pool, { spin: true }));
    for (const [i, { group, hear }] of jobs.entries()) {
      assertEquals([await hear(1), pool.started], [[i + 1], 1]);
      group.close();
    }
  }));

Deno.test("a job's first helper comes before another job's second", () =>
  withPool(2, async (pool) => {
    const [first, second] = [groupOf(pool, { spin: true }), groupOf(pool, { spin: true })];
    first.group.spawn({ spin: true });
    const third = groupOf(pool, { spin: true });
    second.group.close();
    await Promise.all([first.hear(1), third.hear(1)]);
    assertEquals([first.heard.length, pool.started], [1, 2]);
  }));

Deno.test("a fault on a worker fails its job, and so does a lack of memory once it has committed", () =>
  withPool(1, async (pool) => {
    const joined = (input: Input) => groupOf(pool, input).group.join();
    await assertRejects(() => joined({ fail: "fault" }), RangeError, "out of luck");
    await assertRejects(() => joined({ fail: "memory", commit: true }), RangeError, "allocation");
  }));

Deno.test("a worker retires if it cannot allocate, or be sent its input", () =>
  withPool(1, async (pool) => {
    const { group, heard } = groupOf(pool, { fail: "memory" }, { spin: () => {} } as never, {});
    await group.join();
    assertEquals([group.retirements.length, heard.length], [2, 1]);
  }));

Deno.test("a worker that cannot load retires, and no other is tried", () =>
  withPool(1, async (pool) => {
    const { group } = groupOf(pool, {});
    await group.join();
    assertStringIncludes(group.retirements[0].message, "missing.ts");
    group.spawn({});
    assertEquals([group.retirements.length, pool.started], [2, 0]);
  }, "missing.ts"));

Deno.test("a whole job gets its helpers from the pool that it runs in", () =>
  withPool(2, async (pool) => {
    const counters = new Counters(["checks"], 2);
    const request = { role: "lead", input: { cells: counters.cells }, thread: 0 };
    const report = await new Promise<Report>((resolve) => pool.submit(request, resolve));
    assertEquals(report, { type: "done", result: [1] });
    assertEquals([counters.total("checks"), pool.started], [2 ** 40 + 1, 2]);
  }));
