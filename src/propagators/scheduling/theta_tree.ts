/** Tells when a changing set of tasks on one machine can have ended. */

/**
 * A Θ-Λ-tree. Its leaves are tasks in order of earliest start, each absent, white (in Θ) or gray
 * (in Λ). Node 1 is the root.
 */
export class ThetaTree {
  readonly #firstLeaf: number;
  /** For the white tasks under each node: their total length, and their earliest end. */
  readonly #lengths: Float64Array;
  readonly #ends: Float64Array;
  /** The same at their largest when one gray task joins. */
  readonly #grayLengths: Float64Array;
  readonly #grayEnds: Float64Array;

  constructor(leaves: number) {
    this.#firstLeaf = 1 << 32 - Math.clz32(leaves - 1);
    this.#lengths = new Float64Array(2 * this.#firstLeaf);
    this.#ends = new Float64Array(2 * this.#firstLeaf);
    this.#grayLengths = new Float64Array(2 * this.#firstLeaf);
    this.#grayEnds = new Float64Array(2 * this.#firstLeaf);
  }

  /** When the white tasks can all have ended. */
  get end(): number {
    return this.#ends[1];
  }

  /** The latest such time if one gray task joins them. */
  get grayEnd(): number {
    return this.#grayEnds[1];
  }

  clear(): void {
    for (let node = 1; node < this.#ends.length; node++) {
      this.#lengths[node] = this.#grayLengths[node] = 0;
      this.#ends[node] = this.#grayEnds[node] = -Infinity;
    }
  }

  /** Makes a leaf white. */
  insert(leaf: number, length: number, end: number): void {
    const node = this.#firstLeaf + leaf;
    this.#lengths[node] = this.#grayLengths[node] = length;
    this.#ends[node] = this.#grayEnds[node] = end;
    this.#updateAbove(node);
  }

  remove(leaf: number): void {
    this.insert(leaf, 0, -Infinity);
  }

  /** Makes a white leaf gray. */
  gray(leaf: number): void {
    const node = this.#firstLeaf + leaf;
    this.#lengths[node] = 0;
    this.#ends[node] = -Infinity;
    this.#updateAbove(node);
  }

  /** When the white tasks other than `leaf` can all have ended. */
  endWithout(leaf: number): number {
    let length = 0;
    let end = -Infinity;
    for (let node = this.#firstLeaf + leaf; node > 1; node >>= 1) {
      const sibling = node ^ 1;
      end = sibling > node
        ? Math.max(this.#ends[sibling], end + this.#lengths[sibling])
        : Math.max(end, this.#ends[sibling] + length);
      length += this.#lengths[sibling];
    }
    return end;
  }

  /** The gray leaf that makes `grayEnd` later than `end`. */
  responsibleLeaf(): number {
    const grayLengths = this.#grayLengths;
    const grayEnds = this.#grayEnds;
    let node = 1;
    let byLength = false;
    while (node < this.#firstLeaf) {
      const left = 2 * node;
      const right = left + 1;
      if (byLength) {
        node = grayLengths[node] === grayLengths[left] + this.#lengths[right] ? left : right;
      } else if (grayEnds[node] === grayEnds[right]) node = right;
      else {
        byLength = grayEnds[node] === this.#ends[left] + grayLengths[right];
        node = byLength ? right : left;
      }
    }
    return node - this.#firstLeaf;
  }

  #updateAbove(leaf: number): void {
    const lengths = this.#lengths;
    const ends = this.#ends;
    const grayLengths = this.#grayLengths;
    const grayEnds = this.#grayEnds;
    for (let node = leaf >> 1; node > 0; node >>= 1) {
      const left = 2 * node;
      const right = left + 1;
      lengths[node] = lengths[left] + lengths[right];
      ends[node] = larger(ends[right], ends[left] + lengths[right]);
      grayLengths[node] = larger(
        grayLengths[left] + lengths[right],
        lengths[left] + grayLengths[right],
      );
      grayEnds[node] = larger(
        grayEnds[right],
        larger(ends[left] + grayLengths[right], grayEnds[left] + lengths[right]),
      );
    }
  }
}

/** `Math.max` on doubles pays for minding NaN and the sign of zero. */
function larger(a: number, b: number): number {
  return a > b ? a : b;
}
