import { assertEquals } from "@std/assert";
import { DEFAULT_PARAMS } from "../../src/runtime/params/mod.ts";
import { SpawnPolicy } from "../../src/shaving/spawn_policy.ts";

/** What the spawnPolicy says after a set-up, and then 100 ms of tests that cover `passes`. */
function isLong(setUpMs: number, passes: number, { deletes = false, hasSearches = false } = {}) {
  const spawnPolicy = new SpawnPolicy(hasSearches, { ...DEFAULT_PARAMS, lastingSearchesMs: 80 });
  assertEquals(spawnPolicy.isLong(setUpMs, 0, 0, 1), false);
  return spawnPolicy.isLong(setUpMs + 100, 1000, passes, deletes ? 2 : 1);
}

Deno.test("SpawnPolicy wants a worker only if enough is left for what the worker must repeat", () => {
  assertEquals(isLong(10, 0.1), true);
  assertEquals(isLong(500, 0.1), false);
  assertEquals(isLong(10, 0.3), false);
  assertEquals(isLong(10, 0.3, { deletes: true }), true);
  assertEquals(isLong(10, 0.9, { hasSearches: true }), true);
});
