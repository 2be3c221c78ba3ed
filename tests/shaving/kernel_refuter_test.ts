import { assert, assertEquals } from "@std/assert";
import { generate } from "../../src/generators/mod.ts";
import { suitsKernel } from "../../src/shaving/inverse/kernel_refuter.ts";
import { shaveNetwork } from "../../src/shaving/shave_network.ts";
import { SacState } from "../../src/shaving/state/sac_state.ts";
import { solutionsOf } from "../support/brute_force.ts";
import { networkOf, projection, valuesLeft } from "./support.ts";

Deno.test("inverse leaves the values of the solutions when its tests run in the kernel", async () => {
  let beyondSac = 0;
  for (let seed = 0; seed < 40; seed++) {
    const instance = generate({ family: "model-b", n: 8, d: 6, e: 28, tightness: 0.33, seed });
    if (seed % 3 === 0) instance.addVariable("free", [5, 6]);
    const params = `kernelTestFailures=${seed % 2 * 3}`;
    const settings = { level: "inverse", threads: 1, params } as const;
    const [network, plain] = [await networkOf(instance, settings), await networkOf(instance)];
    assert(suitsKernel(new SacState(network!), settings));
    const { ending } = await shaveNetwork(instance, network!, settings);
    const left = ending === "wiped" ? undefined : valuesLeft(network!);
    assertEquals(left, projection(solutionsOf(instance)), `seed ${seed}`);
    const { ending: closed } = await shaveNetwork(instance, plain!, { threads: 1 });
    beyondSac += Number(closed !== "wiped" && `${left}` !== `${valuesLeft(plain!)}`);
  }
  assert(beyondSac > 0, "SAC did all the work");
});
