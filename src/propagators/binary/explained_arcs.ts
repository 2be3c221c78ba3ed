/** Binary constraints in a search that learns. */

import type { BinaryGraph } from "../../engine/binary_graph.ts";
import { hasBit, lowestBit, wordsFor } from "../../engine/bits.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { EQ, type Literal, NE } from "../../engine/literal.ts";
import { Propagator } from "../../engine/propagator.ts";
import type { Store } from "../../engine/store.ts";

/**
 * An arc is the variable that it revises, the matrix with a row for each `y`, and its transpose.
 */
const ARC_WORDS = 3;

/**
 * Arc consistency on the binary constraints for a network that learns. The kernels report only
 * their fixpoint; these make one revision at a time, so that each removal has a cause.
 */
export function explainedArcs(
  store: Store,
  { ends, relationOf, relations }: BinaryGraph,
): Propagator[] {
  const [booleanArcs, otherArcs]: number[][][] = [[], []];
  relationOf.forEach((relation, e) => {
    const { forward, backward, rows, columns } = relations[relation];
    const arcsFrom = rows === 2 && columns === 2 ? booleanArcs : otherArcs;
    (arcsFrom[ends[2 * e]] ??= []).push(ends[2 * e + 1], forward, backward);
    (arcsFrom[ends[2 * e + 1]] ??= []).push(ends[2 * e], backward, forward);
  });
  const widest = relations.reduce((most, { rows, columns }) => Math.max(most, rows, columns), 0);
  const supported = new Int32Array(wordsFor(widest));
  return [
    ...booleanArcs.flatMap((arcs, y) => new BooleanArcsFrom(store, y, arcs, supported)),
    ...otherArcs.flatMap((arcs, y) => new ArcsFrom(store, y, arcs, supported)),
  ];
}

/** Revises every neighbour of one variable. */
class ArcsFrom extends Propagator {
  readonly #pair: number[];

  constructor(
    store: Store,
    protected readonly y: number,
    protected readonly arcs: readonly number[],
    private readonly supported: Int32Array,
  ) {
    super(store, [y], { idempotent: true });
    this.#pair = [y, y];
  }

  propagate(): boolean {
    const { store, arcs } = this;
    for (let arc = 0; arc < arcs.length; arc += ARC_WORDS) {
      if (this.#supportsAll(arcs[arc], arcs[arc + 1])) continue;
      store.note(arc);
      if (store.keepIndices(arcs[arc], this.supported, 0)) continue;
      this.#pair[1] = arcs[arc];
      return false;
    }
    return true;
  }

  override explain(explanation: Explanation, x: number, _relation: number, value: number): void {
    const { store, y } = this;
    const width = wordsFor(store.capacity(y));
    const row = this.arcs[explanation.detail + 2] + store.indexOf(x, value) * width;
    const min = explanation.min(y);
    const fixed = min === explanation.max(y);
    for (let w = 0, cited = 0; w < width; w++) {
      for (let word = store.words[row + w]; word !== 0; word &= word - 1) {
        if (fixed && cited++ > 0) return explanation.addReason(y, EQ, min);
        explanation.addReason(y, NE, store.valueAt(y, (w << 5) + lowestBit(word)));
      }
    }
  }

  override culprits(): readonly number[] {
    return this.#pair;
  }

  override *constraintScopes(): Iterable<readonly number[]> {
    for (let arc = 0; arc < this.arcs.length; arc += ARC_WORDS) {
      if (this.y < this.arcs[arc]) yield [this.y, this.arcs[arc]];
    }
  }

  /** Unites the rows of the values of `y` in `supported`, until they cover the domain of `x`. */
  #supportsAll(x: number, matrix: number): boolean {
    const { store, store: { words }, supported, y } = this;
    const width = wordsFor(store.capacity(x));
    const xBits = store.bitsAt(x);
    const yBits = store.bitsAt(y);
    for (let w = 0; w < width; w++) supported[w] = 0;
    for (let v = store.firstIndex(y) >> 5, last = store.lastIndex(y) >> 5; v <= last; v++) {
      for (let left = words[yBits + v]; left !== 0; left &= left - 1) {
        const row = matrix + ((v << 5) + lowestBit(left)) * width;
        let uncovered = 0;
        for (let w = 0; w < width; w++) {
          uncovered |= words[xBits + w] & ~(supported[w] |= words[row + w]);
        }
        store.work++;
        if (uncovered === 0) return true;
      }
    }
    return false;
  }
}

/** The arcs between variables of two values. Each conflict is a clause, given by its lower end. */
class BooleanArcsFrom extends ArcsFrom {
  override *asClauses(): Iterable<readonly Literal[]> {
    const { store, arcs, y } = this;
    const without = (x: number, index: number): Literal => (
      { x, relation: NE, value: store.valueAt(x, index) }
    );
    for (let arc = 0; arc < arcs.length; arc += ARC_WORDS) {
      for (let pair = 0; y < arcs[arc] && pair < 4; pair++) {
        if (hasBit(store.words, arcs[arc + 1] + (pair >> 1), pair & 1)) continue;
        yield [without(y, pair >> 1), without(arcs[arc], pair & 1)];
      }
    }
  }
}
