import { assert, assertEquals } from "@std/assert";
import { generate } from "../../src/generators/mod.ts";
import { shaveInstance } from "../../src/jobs/shave.ts";
import { shaveNetwork } from "../../src/shaving/shave_network.ts";
import { COUNTS } from "../../src/shaving/worker.ts";
import { withHelp } from "../support/with_help.ts";
import { ALGORITHMS, POLICIES } from "../support/algorithms.ts";
import { networkOf } from "./support.ts";

Deno.test("every algorithm reaches the singleton closure on the pool, and counts there", async () => {
  const instance = generate({ family: "model-b", n: 14, d: 36, e: 26, tightness: 0.82, seed: 1 });
  const { domains } = await shaveInstance(instance, { threads: 1 });
  const sample = [...ALGORITHMS.filter(({ arcOrder }) => arcOrder === "comp"), POLICIES[30]];
  for (const settings of sample) {
    const network = await networkOf(instance, { ...settings, countChecks: true });
    const { helpers } = await withHelp(
      COUNTS,
      "checks",
      () => shaveNetwork(instance, network, { ...settings, threads: 2 }, { eager: true }),
    );
    const left = domains.map((_, x) => network.store.rangesOf(x));
    assertEquals(left, domains, JSON.stringify(settings));
    assert(helpers.checks > 0);
  }
});
