import { assertEquals } from "@std/assert";
import { generate } from "../../src/generators/mod.ts";
import { arcQueue } from "../../src/published/arc_orders/mod.ts";
import type { BinaryArc } from "../../src/published/arcs/binary_arc.ts";
import { Random } from "../../src/runtime/random.ts";
import { ARC_ORDERS } from "../../src/runtime/settings.ts";
import { arcsOf } from "./support.ts";

for (const order of ARC_ORDERS) {
  Deno.test(`arcQueue hands out arcs as the definition of ${order} does`, async () => {
    const instance = generate({ family: "model-b", n: 45, d: 6, e: 560, tightness: 0.1 });
    const { store, graph, tally: { assigned } } = await arcsOf(instance);
    const queue = arcQueue(order, store, graph, assigned);
    const random = new Random(1);
    const waiting = new Set<BinaryArc>();
    const degree = (x: number) =>
      graph.neighbours.subarray(graph.starts[x], graph.starts[x + 1])
        .reduce((count, y) => count + 1 - assigned[y], 0);
    const comp = (x: number) => [store.size(x), -degree(x), x];
    const keyOf = ({ x, y }: BinaryArc) =>
      order === "comp" ? [...comp(x), ...comp(y)] : { fifo: [], lex: [x, y], rlex: [y, x] }[order];
    for (let round = 0; round < 20; round++) {
      store.trail.push();
      assigned[random.below(store.count)] ^= 1;
      queue.onStart?.();
      for (let step = 0; step < 200; step++) {
        const arc = random.pick(graph.arcs);
        const action = random.below(6);
        if (action < 3) {
          const wanted = random.chance(0.8);
          queue.add(arc.id, +wanted);
          if (wanted) waiting.add(arc);
        } else if (action === 3) {
          const gone = random.pick([arc, ...waiting]);
          assertEquals(queue.remove(gone.id), waiting.delete(gone));
        } else if (action === 4) {
          store.removeIndex(arc.x, random.below(6));
          queue.onShrink?.(arc.x);
        } else {
          const [best] = [...waiting].map((arc) => ({ arc, key: keyOf(arc) })).sort((a, b) =>
            a.key.map((part, i) => part - b.key[i]).find((gap) => gap !== 0) ?? 0
          );
          assertEquals(queue.take(), best?.arc.id ?? -1);
          waiting.delete(best?.arc);
        }
      }
      store.trail.pop();
      queue.clear();
      waiting.clear();
    }
  });
}
