import { assert, assertEquals } from "@std/assert";
import { Instance } from "../../src/model/instance.ts";
import { finish } from "../../src/runtime/task.ts";
import { SacState } from "../../src/shaving/state/sac_state.ts";
import { TesterSelector } from "../../src/shaving/sac/tester_selector.ts";
import { networkOf } from "./support.ts";

/** The rival's share of the work of a race between testers whose tests cost so much. */
async function rivalsShare(favourite: number, rival: number, total: number) {
  const state = new SacState((await networkOf(new Instance()))!);
  const { store } = state.network;
  const spent = [0, 0];
  const [first, second] = [favourite, rival].map((price, i) => ({
    *run() {
      yield;
      state.tests += 100;
      store.work += 100 * price;
      spent[i] += 100 * price;
      return true;
    },
  }));
  const race = new TesterSelector(state, first, second);
  while (store.work < total) finish(race.run());
  return spent[1] / store.work;
}

Deno.test("TesterSelector gives nearly all work to the cheaper tester, but none to the rival at first", async () => {
  assert((await rivalsShare(1000, 100, 1e9)) > 0.9);
  const share = await rivalsShare(1000, 900, 1e9);
  assert(share > 0 && share < 0.05);
  assertEquals(await rivalsShare(1000, 100, 1e7), 0);
});
