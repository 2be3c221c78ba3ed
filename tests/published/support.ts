import { Arena } from "../../src/engine/arena.ts";
import { Store } from "../../src/engine/store.ts";
import { Tally } from "../../src/engine/tally.ts";
import type { Instance } from "../../src/model/instance.ts";
import { compile } from "../../src/compile/compile.ts";
import { buildNetwork } from "../../src/compile/network.ts";
import { arcContext } from "../../src/published/arcs/arc.ts";
import { ArcGraph } from "../../src/published/arcs/arc_graph.ts";
import type { AcSettings } from "../../src/runtime/settings.ts";

export async function networkOf(instance: Instance, settings: AcSettings) {
  return (await buildNetwork((await compile(instance, settings))!))!;
}

/** The arcs of a binary instance, which count their checks, with no propagator. */
export async function arcsOf(instance: Instance) {
  const { memory, domains, binary } = (await compile(instance))!;
  const store = new Store(new Arena(memory), domains);
  const tally = new Tally(store.count);
  const context = arcContext(store, tally);
  const graph = new ArcGraph(context, binary);
  return { store, tally, graph, slots: context.slots };
}

export function indicesOf(store: Store, x: number) {
  return Array.from({ length: store.capacity(x) }, (_, a) => a).filter((a) => store.hasIndex(x, a));
}
