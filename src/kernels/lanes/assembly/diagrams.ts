// Revises layered graphs. A node is reached in the OR over its incoming edges, and a value stays in
// the lanes in which one of its edges lies on a whole path.
//
// The parameters are, for each position, the address of its layer: the number of nodes before it
// and after it, the number of edges, and then `from, index, to` for each edge. The scratch has a
// slot for each node, level after level: the lanes in which it is reached, and leads to the end.

import { SLOT_BYTES } from "../layout.ts";
import { include, keepNoted, maskAt, none, note } from "./masks.ts";
import { type Constraint, MASK, memberOf, parametersOf, scratch, spend, wordAt } from "./state.ts";

const EDGES: usize = 12;
const EDGE: usize = 12;

export function reviseDiagram(diagram: Constraint, lanes: v128): void {
  const layers = parametersOf(diagram), last = diagram.arity - 1;
  let level = scratch;
  for (let node = 0; node < wordAt(wordAt(layers, 0), 0); node++) {
    v128.store(level + node * SLOT_BYTES, lanes);
    v128.store(level + node * SLOT_BYTES, none(), MASK);
  }
  for (let p = 0; p <= last; p++) {
    const x = memberOf(diagram, p), layer = <usize> wordAt(layers, p);
    const next = level + wordAt(layer, 0) * SLOT_BYTES, leads = p == last ? lanes : none();
    for (let at = next, end = at + wordAt(layer, 1) * SLOT_BYTES; at < end; at += SLOT_BYTES) {
      v128.store(at, none());
      v128.store(at, leads, MASK);
    }
    for (let at = layer + EDGES, end = at + wordAt(layer, 2) * EDGE; at < end; at += EDGE) {
      const reached = v128.load(level + wordAt(at, 0) * SLOT_BYTES);
      include(next + wordAt(at, 2) * SLOT_BYTES, v128.and(reached, maskAt(x, wordAt(at, 1))));
    }
    level = next;
  }
  for (let p = last; p >= 0; p--) {
    const x = memberOf(diagram, p), layer = <usize> wordAt(layers, p), next = level;
    level -= wordAt(layer, 0) * SLOT_BYTES;
    for (let at = layer + EDGES, end = at + wordAt(layer, 2) * EDGE; at < end; at += EDGE) {
      const from = level + wordAt(at, 0) * SLOT_BYTES, index = wordAt(at, 1);
      const leads = v128.load(next + wordAt(at, 2) * SLOT_BYTES, MASK);
      const used = v128.and(v128.and(v128.load(from), maskAt(x, index)), leads);
      include(from + MASK, used);
      note(index, used);
    }
    spend(5 * wordAt(layer, 2));
    keepNoted(x, lanes);
  }
}
