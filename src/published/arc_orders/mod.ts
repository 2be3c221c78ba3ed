/** The orders in which arcs are revised, by name. */

import type { Store } from "../../engine/store.ts";
import type { AcSettings } from "../../runtime/settings.ts";
import type { ArcGraph } from "../arcs/arc_graph.ts";
import type { ArcQueue } from "./arc_queue.ts";
import { CompQueue } from "./comp_queue.ts";
import { FifoQueue } from "./fifo_queue.ts";
import { RankedQueue } from "./ranked_queue.ts";

/** An empty queue that hands out arcs in the named order. */
export function arcQueue(
  order: AcSettings["arcOrder"],
  store: Store,
  graph: ArcGraph,
  assigned: Uint8Array,
): ArcQueue {
  switch (order ?? "fifo") {
    case "fifo":
      return new FifoQueue(graph.arcs.length);
    case "lex":
      return new RankedQueue(graph.reverses.map((_, arc) => arc));
    case "rlex":
      return new RankedQueue(graph.reverses);
    case "comp":
      return new CompQueue(store, graph, assigned);
  }
}
