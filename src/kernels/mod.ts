import type { BinaryGraph } from "../core/binary_graph.ts";
import { wordsFor } from "../core/bits.ts";
import { Propagator } from "../core/propagator.ts";
import type { Store } from "../core/store.ts";

/** The propagators that enforce arc consistency on the binary constraints. */
export function binaryKernels(
  store: Store,
  { ends, relationOf, relations }: BinaryGraph,
): Propagator[] {
  return Array.from(relationOf, (r, e) => {
    const { forward, backward } = relations[r];
    return new Edge(store, [ends[2 * e], ends[2 * e + 1]], [forward, backward]);
  });
}

class Edge extends Propagator {
  constructor(store: Store, scope: number[], private readonly matrices: number[]) {
    super(store, scope, { idempotent: true });
  }

  propagate(): boolean {
    return this.#revise(0) && this.#revise(1);
  }

  #revise(side: number): boolean {
    const { store } = this;
    const [x, y] = [this.scope[side], this.scope[1 - side]];
    const width = wordsFor(store.capacity(y));
    for (let a = store.firstIndex(x); a >= 0; a = store.nextIndex(x, a)) {
      let common = 0;
      for (let w = 0; w < width; w++) {
        common |= store.words[this.matrices[side] + a * width + w] &
          store.words[store.bitsAt(y) + w];
      }
      if (common === 0 && !store.removeIndex(x, a)) return false;
    }
    return true;
  }
}
