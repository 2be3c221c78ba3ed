import { assert, assertEquals } from "@std/assert";
import { generate } from "../../src/generators/mod.ts";
import { Ac6 } from "../../src/published/ac6.ts";
import { Ac7 } from "../../src/published/ac7.ts";
import { arcQueue } from "../../src/published/arc_orders/mod.ts";
import { BinaryPropagator } from "../../src/published/binary_propagator.ts";
import { RecomputedLasts } from "../../src/published/lasts/recomputed_lasts.ts";
import { SupportLists } from "../../src/published/support_lists.ts";
import { Queue } from "../../src/engine/queue.ts";
import { Random } from "../../src/runtime/random.ts";
import type { AcSettings } from "../../src/runtime/settings.ts";
import { randomBinaryInstance } from "../support/random_instances.ts";
import { arcsOf, indicesOf, networkOf } from "./support.ts";

Deno.test("RecomputedLasts never passes a support, however levels open and close", async () => {
  let deepest = 0;
  for (let seed = 0; seed < 16; seed++) {
    const shape = { variables: 5, values: [5, 9, 40], density: 0.8, tightness: 0.45 };
    const { store, graph, slots, tally } = await arcsOf(randomBinaryInstance(seed, shape));
    const lasts = new RecomputedLasts(store, graph, slots);
    const reviser = new (seed % 2 ? Ac6 : Ac7)(new SupportLists(store, graph, slots), lasts);
    const arcs = arcQueue("fifo", store, graph, tally.assigned);
    const queue = new Queue(store, [
      new BinaryPropagator(store, graph, arcs, reviser, tally.assigned),
    ]);
    const random = new Random(seed);
    let consistent = queue.propagate();
    for (let step = 0; step < 300 && (consistent || store.trail.depth > 0); step++) {
      if (store.trail.depth > 0 && (!consistent || random.chance(0.3))) {
        store.trail.pop();
        consistent = true;
      } else {
        if (random.chance(store.trail.depth > 0 ? 0.7 : 0.9)) store.trail.push();
        const x = random.below(store.count);
        for (const a of indicesOf(store, x)) if (random.chance(0.2)) store.removeIndex(x, a);
        consistent = queue.propagate();
      }
      deepest = Math.max(deepest, store.trail.depth);
      for (const arc of consistent ? graph.arcs : []) {
        for (const a of indicesOf(store, arc.x)) {
          const [first, last] = [arc.seekSupport(a, -1), lasts.of(arc, a)];
          assert(first >= 0 && last <= first && (last < 0 || arc.allows(a, last)));
        }
      }
    }
  }
  assert(deepest > 15);
});

Deno.test("RecomputedLasts puts nothing on the trail, where saving fills it", async () => {
  const instance = generate({ family: "model-b", n: 20, d: 30, e: 190, tightness: 0.05 });
  async function savesOnOneBranch(settings: AcSettings) {
    const { store, queue } = await networkOf(instance, settings);
    assert(queue.propagate());
    let saves = 0;
    store.trail.save = () => void saves++;
    for (let x = 0; x < store.count; x++) {
      store.trail.push();
      assert(store.fix(x, store.max(x)) && queue.propagate());
    }
    return saves;
  }
  const domainsAlone = await savesOnOneBranch({ ac: "ac3" });
  for (const ac of ["ac6", "ac7"] as const) {
    assertEquals(await savesOnOneBranch({ ac, last: "recompute" }), domainsAlone);
    assert(await savesOnOneBranch({ ac, last: "save" }) > 5 * domainsAlone);
  }
});
