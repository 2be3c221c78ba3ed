/** The one propagator of all binary constraints. */

import { type BinaryGraph, edgeScopes } from "../../engine/binary_graph.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { binaryWasm } from "./wasm.ts";
import { layOutMatrices } from "./matrices.ts";
import { layOutRows, rowsSuit } from "./rows.ts";
import { joinedVariables, Shape } from "./shape.ts";

/** What a call adds to its count of narrowed domains when it has paused. */
const UNFINISHED = 1 << 30;

/** The propagator that enforces arc consistency on all binary constraints, if there are any. */
export function binaryKernels(store: Store, graph: BinaryGraph): Propagator[] {
  if (graph.ends.length === 0) return [];
  return [new BinaryKernel(store, new Shape(store, graph, joinedVariables(store.count, graph)))];
}

/** The kernel reaches the fixpoint aside, so a failure leaves nothing on the trail. */
class BinaryKernel extends Propagator {
  readonly #graph: BinaryGraph;
  /** Positions: those that changed on the way in, those narrowed or to blame on the way out. */
  readonly #positions: Int32Array;
  /** The narrowed bitsets, laid out as the store's are from `#start`. */
  readonly #narrowed: Int32Array;
  readonly #start: number;
  readonly #run: (count: number) => number;
  readonly #culprits: number[] = [0, 0];

  constructor(store: Store, shape: Shape) {
    super(store, shape.scope, { idempotent: true, incremental: true });
    this.#graph = shape.graph;
    this.#start = shape.start;
    this.#positions = store.arena.block(shape.scope.length);
    this.#narrowed = store.arena.block(shape.span);
    const wasm = binaryWasm(store.arena);
    layOutMatrices(wasm, shape, shape.start);
    wasm.openUndoLog(this.#positions.byteOffset, this.#narrowed.byteOffset - 4 * shape.start);
    if (rowsSuit(shape)) {
      const before = 4 * store.arena.allocate(layOutRows(wasm, shape));
      this.#run = (count) => wasm.propagateRows(count, before);
    } else this.#run = wasm.propagateMatrices;
  }

  propagate(): boolean {
    const { store, scope, changes } = this;
    const positions = this.#positions;
    for (let i = 0; i < changes.size; i++) positions[i] = changes.items[i];
    const count = this.#run(changes.size);
    changes.clear();
    store.work += 100 + 20 * (count < 0 ? 10 : count & UNFINISHED - 1);
    if (count < 0) return false;
    this.unfinished = count >= UNFINISHED;
    for (let i = 0; i < (count & UNFINISHED - 1); i++) {
      const x = scope[positions[i]];
      store.keepIndices(x, this.#narrowed, store.bitsAt(x) - this.#start);
    }
    return true;
  }

  override culprits(): readonly number[] {
    this.#culprits[0] = this.scope[this.#positions[0]];
    this.#culprits[1] = this.scope[this.#positions[1]];
    return this.#culprits;
  }

  override constraintScopes(): Iterable<readonly number[]> {
    return edgeScopes(this.#graph);
  }
}
