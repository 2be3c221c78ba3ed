/** Builds the bit matrices of binary relations. */

import type { Arena } from "../../engine/arena.ts";
import type { Relation } from "../../engine/binary_graph.ts";
import { wordsFor } from "../../engine/bits.ts";
import { STAR } from "../../model/constraint.ts";
import { type BinaryWasm, binaryWasm } from "./wasm.ts";

/** A table is copied to the kernel in pieces of this many cells, which stay in the cache. */
const CELLS_PER_PIECE = 1 << 12;
/** The kernel reads this far past the end of its input. */
const SLACK_WORDS = 8;

/**
 * Makes bit matrices in the arena. Each method `from…` replaces the one matrix that is at hand, the
 * *scratch*, which takes lasting memory only if it is committed.
 */
export class BitMatrixBuilder {
  readonly #wasm: BinaryWasm;
  #input: Int32Array = new Int32Array(0);
  #scratch: Int32Array = new Int32Array(0);
  #rows: number = 0;
  #columns: number = 0;
  /** The words of a row of the scratch. */
  #width: number = 0;

  constructor(private readonly arena: Arena) {
    this.#wasm = binaryWasm(arena);
  }

  /** From a byte for each pair, 1 if it is allowed and else 0. */
  fromBytes(rows: number, columns: number, allowed: Uint8Array): void {
    const scratch = this.#blank(rows, columns);
    const input = this.#input = this.#room(this.#input, (allowed.length >> 2) + 1 + SLACK_WORDS);
    new Uint8Array(input.buffer, input.byteOffset).set(allowed);
    this.#wasm.packBytes(input.byteOffset, rows, columns, scratch, 4 * this.#width);
  }

  /** From a table. Returns false, with a useless scratch, if it has a star or a domain has a hole. */
  fromPairs(x: Int32Array, y: Int32Array, cells: Int32Array, supports: boolean): boolean {
    const rows = x.length, columns = y.length;
    if (x[rows - 1] - x[0] >= rows || y[columns - 1] - y[0] >= columns) return false;
    const scratch = this.#blank(rows, columns), bytes = 4 * this.#width;
    const input = this.#input = this.#room(this.#input, CELLS_PER_PIECE);
    const wasm = this.#wasm, pairs = input.byteOffset;
    const isShort = cells.length <= CELLS_PER_PIECE;
    for (let from = 0; from < cells.length; from += CELLS_PER_PIECE) {
      const piece = isShort ? cells : cells.subarray(from, from + CELLS_PER_PIECE);
      input.set(piece);
      const count = piece.length >> 1;
      if (!wasm.markPairs(pairs, count, STAR, x[0], y[0], rows, columns, scratch, bytes)) {
        return false;
      }
    }
    if (!supports) wasm.complement(rows, columns, scratch, bytes);
    return true;
  }

  /** From the pairs that two relations of one size both allow. */
  fromBoth({ rows, columns, forward }: Relation, other: Relation): void {
    const scratch = this.#blank(rows, columns);
    this.#wasm.intersectWords(4 * forward, 4 * other.forward, rows * this.#width, scratch);
  }

  fromRelation(relation: Relation): void {
    this.fromBoth(relation, relation);
  }

  hash(): number {
    return this.#wasm.hashWords(this.#scratch.byteOffset, this.#rows * this.#width);
  }

  matches({ rows, columns, forward }: Relation): boolean {
    return rows === this.#rows && columns === this.#columns &&
      this.#wasm.sameWords(4 * forward, this.#scratch.byteOffset, rows * this.#width) !== 0;
  }

  /** A lasting copy of the scratch, with its transpose. */
  commit(): Relation {
    const { arena } = this;
    const rows = this.#rows, columns = this.#columns, width = this.#width;
    const height = wordsFor(rows), scratch = this.#scratch.byteOffset;
    const forward = arena.allocate(rows * width);
    const backward = arena.allocate(columns * height);
    arena.words.copyWithin(forward, scratch / 4, scratch / 4 + rows * width);
    const allowed = this.#wasm.transpose(scratch, rows, 4 * width, 4 * backward, 4 * height);
    return { rows, columns, forward, backward, allowed };
  }

  /** Starts a scratch of zeros, and returns its address in the kernel. */
  #blank(rows: number, columns: number): number {
    this.#rows = rows;
    this.#columns = columns;
    this.#width = wordsFor(columns);
    this.#scratch = this.#room(this.#scratch, rows * this.#width);
    return this.#scratch.fill(0, 0, rows * this.#width).byteOffset;
  }

  /** The arena frees nothing, so a block that is too small at least doubles. */
  #room(block: Int32Array, words: number): Int32Array {
    return words <= block.length ? block : this.arena.block(Math.max(words, 2 * block.length));
  }
}
