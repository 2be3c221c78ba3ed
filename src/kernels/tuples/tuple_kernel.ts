/** Reads a table's text with a kernel. */

import { STAR } from "../../model/constraint.ts";
import { TUPLES_WASM } from "./generated.ts";
import { instantiate } from "../loader.ts";

/** The exports of assembly/mod.ts. */
interface TuplesWasm {
  scanTuples(text: number, arity: number, star: number, cells: number): number;
  readonly cellsEnd: { readonly value: number };
}

/** How much text one call reads at most. */
export const WINDOW = 1 << 15;

/** The memory is the text, its zero byte, and then the cells, each of two characters or more. */
const CELLS_AT = WINDOW + 4;
const PAGES = 2;

/** Reads plain tuples from text, a window at a time. */
export class TupleKernel {
  readonly #encoder: TextEncoder = new TextEncoder();
  readonly #wasm: TuplesWasm;
  readonly #text: Uint8Array;
  readonly #cells: Int32Array;
  /** How many cells the last call read. */
  count: number = 0;

  constructor() {
    const memory = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES, shared: true });
    this.#wasm = instantiate<TuplesWasm>(TUPLES_WASM, memory);
    this.#text = new Uint8Array(memory.buffer, 0, WINDOW);
    this.#cells = new Int32Array(memory.buffer, CELLS_AT);
  }

  /**
   * Reads from the offset `from`, and returns that of the first tuple which is not plain or not
   * within the window. Plain text is ASCII, so up to there bytes and characters are one.
   */
  scan(text: string, from: number, arity: number): number {
    const { written } = this.#encoder.encodeInto(text.slice(from, from + WINDOW), this.#text);
    // After a full window the write is dropped, and the zero that always follows it serves.
    this.#text[written] = 0;
    const end = this.#wasm.scanTuples(0, arity, STAR, CELLS_AT);
    this.count = this.#wasm.cellsEnd.value - CELLS_AT >> 2;
    return from + end;
  }

  /** A copy of what the last call read. */
  cells(): Int32Array {
    return this.#cells.slice(0, this.count);
  }

  /** Writes what the last call read into `cells`. */
  copyTo(cells: Int32Array, at: number): void {
    cells.set(this.#cells.subarray(0, this.count), at);
  }
}
