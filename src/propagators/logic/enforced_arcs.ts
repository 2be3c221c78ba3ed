/** Arc consistency on binary relations that hold under a condition. */

import { lowestBit, wordsFor } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { EQ, holds, impose, type Literal, NE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";

/** While `control` holds, each value of `x` needs a support in `y`. */
export interface EnforcedArc {
  readonly x: number;
  readonly control: Literal;
  /** The addresses of the bit matrix with a row for each value of `y`, and of its transpose. */
  readonly rowsOfY: number;
  readonly rowsOfX: number;
}

/** The values of `x` that the values of `y` seen so far support. */
let supported = new Int32Array(0);

/**
 * Revises the neighbours of `y`, and makes a control false when no pair is left to its relation.
 * The detail of an explanation is twice the arc, plus 1 for such a verdict.
 */
export class EnforcedArcs extends Propagator {
  readonly #y: number;
  readonly #arcs: readonly EnforcedArc[];
  readonly #pair: number[];

  constructor(store: Store, { y, arcs }: { y: number; arcs: readonly EnforcedArc[] }) {
    super(store, [...arcs.map(({ control }) => control.x), y], { incremental: true });
    this.#y = y;
    this.#arcs = arcs;
    this.#pair = [y, y];
    const width = arcs.reduce((most, { x }) => Math.max(most, wordsFor(store.capacity(x))), 0);
    if (supported.length < width) supported = new Int32Array(width);
  }

  propagate(): boolean {
    const { changes } = this;
    const all = changes.has(this.#arcs.length);
    for (let i = 0, count = all ? this.#arcs.length : changes.size; i < count; i++) {
      if (!this.#revise(all ? i : changes.items[i])) return false;
    }
    return true;
  }

  override explain(explanation: Explanation, _x: number, _relation: number, value: number): void {
    const { store } = this;
    const y = this.#y, { x, control, rowsOfX } = this.#arcs[explanation.detail >> 1];
    if (explanation.detail & 1) {
      explanation.addDomain(x);
      return explanation.addDomain(y);
    }
    explanation.addReason(control.x, control.relation, control.value);
    const width = wordsFor(store.capacity(y)), row = rowsOfX + store.indexOf(x, value) * width;
    const first = explanation.min(y), isFixed = first === explanation.max(y);
    for (let w = 0; w < width; w++) {
      for (let supports = store.words[row + w]; supports !== 0; supports &= supports - 1) {
        if (isFixed && (supports & supports - 1) !== 0) return explanation.addReason(y, EQ, first);
        explanation.addReason(y, NE, store.valueAt(y, 32 * w + lowestBit(supports)));
      }
    }
  }

  override culprits(): readonly number[] {
    return this.#pair;
  }

  override *constraintScopes(): Iterable<readonly number[]> {
    for (const { x, control } of this.#arcs) if (this.#y < x) yield [this.#y, x, control.x];
  }

  #revise(at: number): boolean {
    const { store } = this;
    const { x, control: { x: flag, relation, value }, rowsOfY } = this.#arcs[at];
    store.work++;
    if (holds(store, flag, relation ^ 1, value)) return true;
    const enforced = holds(store, flag, relation, value);
    if (this.#supports(x, rowsOfY, enforced)) return true;
    store.note(2 * at + (enforced ? 0 : 1));
    this.#pair[1] = x;
    return enforced ? store.keepIndices(x, supported, 0) : impose(store, flag, relation ^ 1, value);
  }

  /** Whether `y` supports all values of `x`, or else some. If not, `supported` is complete. */
  #supports(x: number, rows: number, all: boolean): boolean {
    const { store, store: { words } } = this;
    const y = this.#y, left = store.bitsAt(x), width = wordsFor(store.capacity(x));
    for (let w = 0; w < width; w++) supported[w] = 0;
    for (let v = store.firstIndex(y) >> 5, end = store.lastIndex(y) >> 5; v <= end; v++) {
      for (let bits = words[store.bitsAt(y) + v]; bits !== 0; bits &= bits - 1) {
        const row = rows + (32 * v + lowestBit(bits)) * width;
        let missing = 0, found = 0;
        for (let w = 0; w < width; w++) {
          found |= supported[w] |= words[row + w] & words[left + w];
          missing |= words[left + w] ^ supported[w];
        }
        store.work++;
        if (all ? missing === 0 : found !== 0) return true;
      }
    }
    return false;
  }
}
