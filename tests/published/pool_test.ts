import { assert, assertEquals } from "@std/assert";
import { generate } from "../../src/generators/mod.ts";
import { shaveInstance } from "../../src/jobs/shave.ts";
import { shaveNetwork } from "../../src/shaving/shave_network.ts";
import { ALGORITHMS, POLICIES } from "../support/algorithms.ts";
import { networkOf } from "./support.ts";

/** A signal that never comes, but slows the calling thread for a while, so that a worker gets its share. */
function dawdling(ms: number) {
  const cell = new Int32Array(new SharedArrayBuffer(4));
  const end = performance.now() + ms;
  return {
    get aborted() {
      if (performance.now() < end) Atomics.wait(cell, 0, 0, 10);
      return false;
    },
  } as AbortSignal;
}

Deno.test("every algorithm reaches the singleton closure on the pool, and counts there", async () => {
  const instance = generate({ family: "model-b", n: 14, d: 36, e: 26, tightness: 0.82, seed: 1 });
  const { domains } = await shaveInstance(instance, { threads: 1 });
  const sample = [...ALGORITHMS.filter(({ arcOrder }) => arcOrder === "comp"), POLICIES[30]];
  for (const settings of sample) {
    let checksOfWorkers = 0;
    for (let ms = 300; checksOfWorkers === 0; ms *= 3) {
      assert(ms < 30000, "no worker took part");
      const network = await networkOf(instance, { ...settings, countChecks: true });
      const control = { eager: true, signal: dawdling(ms) };
      const { helpers } = await shaveNetwork(
        instance,
        network,
        { ...settings, threads: 2 },
        control,
      );
      const left = domains.map((_, x) => network.store.rangesOf(x));
      assertEquals(left, domains, JSON.stringify(settings));
      checksOfWorkers = helpers.checks;
    }
  }
});
