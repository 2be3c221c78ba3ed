/** `regular` and `mdd`, on the unrolled automaton. */

import { setBit } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { Propagator } from "../../engine/propagator.ts";
import { WORK_PER_STEP } from "../../engine/queue.ts";
import type { Store } from "../../engine/store.ts";
import { PathCut } from "./path_cut.ts";

/** The accepting runs of an automaton on words of one length. Level 0 is the start. */
export interface Layers {
  /** For each position, its edges as `from, value, to`, with nodes numbered within their level. */
  readonly edges: readonly Int32Array[];
  /** How many nodes each level has: one more level than positions. */
  readonly widths: readonly number[];
}

interface LayeredGraphSpec {
  /** Variables with bitsets. */
  readonly list: readonly number[];
  readonly layers: Layers;
}

/**
 * `regular` and `mdd`: the list spells a path through the layers. A layer is swept only when its
 * variable has changed or a level beside it has lost a node, and a sweep reads only live edges.
 */
export class LayeredGraph extends Propagator {
  /** `from, index, to` for each edge, layer after layer, with the live ones first in each. */
  readonly #edges: Int32Array;
  readonly #starts: Int32Array;
  /** Reversible: where the live edges of each layer end. */
  readonly #endsAt: number;
  /** The address of each level's reversible bitset of dead nodes. */
  readonly #dead: Int32Array;
  readonly #widths: readonly number[];
  /** What the live edges of the layer being swept leave from, carry and lead to. */
  readonly #sources: Int32Array;
  readonly #indices: Int32Array;
  readonly #targets: Int32Array;
  readonly #cut: PathCut | undefined;

  constructor(store: Store, { list, layers: { edges, widths } }: LayeredGraphSpec) {
    super(store, list, { idempotent: true, incremental: true });
    this.#edges = new Int32Array(edges.reduce((sum, layer) => sum + layer.length, 0));
    this.#starts = new Int32Array(list.length + 1);
    this.#endsAt = store.trail.allocate(list.length);
    let end = 0;
    edges.forEach((layer, p) => {
      for (let e = 0; e < layer.length; e += 3) {
        const index = store.indexOf(list[p], layer[e + 1]);
        if (index < 0) continue;
        this.#edges[end++] = layer[e];
        this.#edges[end++] = index;
        this.#edges[end++] = layer[e + 2];
      }
      store.trail.set(this.#endsAt + p, this.#starts[p + 1] = end);
    });
    this.#widths = widths;
    this.#dead = Int32Array.from(widths, (width) => store.trail.allocate(width + 31 >> 5));
    const widest = widths.reduce((a, b) => Math.max(a, b));
    const largest = list.reduce((most, x) => Math.max(most, store.capacity(x)), 0);
    this.#sources = new Int32Array(widest + 31 >> 5);
    this.#targets = new Int32Array(widest + 31 >> 5);
    this.#indices = new Int32Array(largest + 31 >> 5);
    const graph = { edges: this.#edges, starts: this.#starts, widths };
    this.#cut = store.implications && new PathCut(store, list, graph);
  }

  override explain(explanation: Explanation, x: number, _relation: number, value: number): void {
    this.#cut!.addReason(explanation, explanation.detail, this.store.indexOf(x, value));
  }

  propagate(): boolean {
    const { changes, store, scope } = this;
    const end = store.work + WORK_PER_STEP;
    for (let p = changes.pop(); p >= 0; p = changes.pop()) {
      for (let w = store.capacity(scope[p]) - 1 >> 5; w >= 0; w--) this.#indices[w] = 0;
      this.#sweep(p);
      if (this.#killUnmarked(p, this.#sources) && p > 0) changes.add(p - 1);
      if (this.#killUnmarked(p + 1, this.#targets) && p + 1 < scope.length) changes.add(p + 1);
      store.note(p);
      if (!store.keepIndices(scope[p], this.#indices, 0)) return false;
      if (store.work > end) return this.unfinished = true;
    }
    return true;
  }

  /** Drops the edges of a layer that have lost their value or an end, and marks the others. */
  #sweep(p: number): void {
    const { trail, arena: { words } } = this.store;
    const edges = this.#edges;
    const domain = this.store.bitsAt(this.scope[p]);
    const deadSources = this.#dead[p];
    const deadTargets = this.#dead[p + 1];
    let end = trail.get(this.#endsAt + p);
    this.store.work += 8 + (end - this.#starts[p] >> 2);
    for (let e = end - 3, start = this.#starts[p]; e >= start; e -= 3) {
      const from = edges[e];
      const index = edges[e + 1];
      const to = edges[e + 2];
      const dead = words[deadSources + (from >> 5)] >> from |
        words[deadTargets + (to >> 5)] >> to | ~words[domain + (index >> 5)] >> index;
      if ((dead & 1) === 0) {
        setBit(this.#sources, 0, from);
        setBit(this.#indices, 0, index);
        setBit(this.#targets, 0, to);
        continue;
      }
      end -= 3;
      edges[e] = edges[end];
      edges[e + 1] = edges[end + 1];
      edges[e + 2] = edges[end + 2];
      edges[end] = from;
      edges[end + 1] = index;
      edges[end + 2] = to;
    }
    trail.set(this.#endsAt + p, end);
  }

  /** Kills the nodes of a level that are not marked, clears the marks, and says if any died. */
  #killUnmarked(level: number, marks: Int32Array): boolean {
    const { trail } = this.store;
    let died = false;
    for (let w = 0, address = this.#dead[level]; w << 5 < this.#widths[level]; w++, address++) {
      if (trail.get(address) !== ~marks[w]) died = true;
      trail.set(address, ~marks[w]);
      marks[w] = 0;
    }
    return died;
  }
}
