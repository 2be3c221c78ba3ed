import { assertEquals, assertRejects } from "@std/assert";
import { Counters } from "../../../src/runtime/pool/counters.ts";
import { Pool } from "../../../src/runtime/pool/pool.ts";

async function withPool(entry: string, use: (pool: Pool<unknown, number>) => Promise<void>) {
  const pool = new Pool<unknown, number>(import.meta.resolve(`./workers/${entry}`));
  try {
    await use(pool);
  } finally {
    pool.close();
  }
}

Deno.test("Pool hears every worker, sums counters past 2^32, and stops busy loops", () =>
  withPool("echo.ts", async (pool) => {
    const counters = new Counters(["checks"], 3);
    const heard: number[] = [];
    pool.onMessage = (thread) => heard.push(thread);
    while (pool.size < 2) pool.hire({ cells: counters.cells, spin: true });
    while (heard.length < 2) await pool.news();
    pool.stop();
    await pool.join();
    assertEquals(heard.sort(), [1, 2]);
    assertEquals(counters.total("checks"), 2 ** 41 + 3);
  }));

Deno.test("Pool fails with the error that a worker throws", () =>
  withPool("echo.ts", async (pool) => {
    while (pool.size < 2) pool.hire({ fail: true });
    await assertRejects(() => pool.join(), RangeError, "out of luck");
  }));

Deno.test("Pool fails, and does not hang, if a worker cannot load", () =>
  withPool("missing.ts", async (pool) => {
    while (pool.size < 2) pool.hire({});
    await assertRejects(() => pool.join(), Error, "missing.ts");
  }));
