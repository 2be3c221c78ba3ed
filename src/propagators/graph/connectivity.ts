import { hasBit, lowestBit, setBit } from "../../engine/bits.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";
import { interval } from "../../model/ranges.ts";
import { Backoff, isLearning } from "../support/backoff.ts";
import type { CircuitSpec } from "./circuit.ts";
import { clearWords, ValueRows } from "../all_different/value_rows.ts";

/** A node can be on the circuit only if paths lead both to it and back from a node that must be. */
export class Connectivity extends Propagator {
  readonly #start: number;
  readonly #backoff: Backoff;
  readonly #rows: ValueRows;
  readonly #reached: Int32Array;
  readonly #returning: Int32Array;
  /** The reached nodes, nearest first. */
  readonly #order: Int32Array;

  constructor(store: Store, { list, start, rationed }: CircuitSpec & { rationed: boolean }) {
    super(store, list, { cost: "quadratic" });
    this.#start = start;
    this.#backoff = new Backoff(store.trail, rationed);
    this.#rows = new ValueRows(store, { list, universe: interval(start, start + list.length - 1) });
    this.#reached = new Int32Array(this.#rows.width);
    this.#returning = new Int32Array(this.#rows.width);
    this.#order = new Int32Array(list.length);
  }

  override constraintScopes(): Iterable<readonly number[]> {
    return [];
  }

  propagate(): boolean {
    const { store, scope } = this;
    if (isLearning(store) || !this.#backoff.isDue()) return true;
    let root = 0;
    while (root < scope.length && store.has(scope[root], root + this.#start)) root++;
    if (root === scope.length) return true;
    this.#findReturning(this.#reachFrom(root));
    for (let i = 0; i < scope.length; i++) {
      if (hasBit(this.#returning, 0, i)) continue;
      if (store.isFixed(scope[i]) && store.min(scope[i]) === i + this.#start) continue;
      this.#backoff.reward();
      if (!store.fix(scope[i], i + this.#start)) return false;
    }
    return true;
  }

  /** Fills `#order` and returns its length. */
  #reachFrom(root: number): number {
    const { words, width } = this.#rows;
    const reached = this.#reached;
    clearWords(reached);
    setBit(reached, 0, this.#order[0] = root);
    let count = 1;
    for (let head = 0; head < count; head++) {
      const node = this.#order[head];
      this.#rows.load(node);
      for (let w = 0; w < width; w++) {
        let fresh = words[node * width + w] & ~reached[w];
        for (reached[w] |= fresh; fresh !== 0; fresh &= fresh - 1) {
          this.#order[count++] = (w << 5) + lowestBit(fresh);
        }
      }
    }
    return count;
  }

  /** Marks the reached nodes that lead back to the root. Farthest first, few passes are needed. */
  #findReturning(count: number): void {
    const returning = this.#returning;
    clearWords(returning);
    setBit(returning, 0, this.#order[0]);
    for (let grown = true; grown;) {
      grown = false;
      for (let i = count - 1; i > 0; i--) {
        const node = this.#order[i];
        if (hasBit(returning, 0, node) || !this.#rows.meets(node, returning)) continue;
        setBit(returning, 0, node);
        grown = true;
      }
    }
  }
}
