/** The memory that the store, the kernels and all threads of a job share. */

import { UnsupportedError } from "../model/errors.ts";

const PAGE_WORDS = 16384;
const INITIAL_PAGES = 8;
const MAX_PAGES = 65536;
/** Helpers get no memory past this, so that they never take what the job's own thread needs. */
const HELPERS_PAGES = MAX_PAGES / 2;
/** Blocks start on a cache line, so that two threads never write the same line. */
const LINE_WORDS = 16;
/** The word that holds how many lines are taken. */
const TOP = 0;
/** The first lines are left to the static data of the kernels. */
const RESERVED_LINES = 64;

/**
 * The shared memory of one job, which TypeScript, the kernels and every worker see alike.
 * Addresses count 32-bit words. Nothing is freed before the whole is.
 */
export class Arena {
  /** All of the memory. Growth replaces this view; older views stay valid for what they cover. */
  words: Int32Array;

  /** With `memory`, joins an arena that another thread made. */
  constructor(readonly memory: WebAssembly.Memory = freshMemory()) {
    this.words = new Int32Array(memory.buffer);
  }

  /** The address of `count` zeroed words. Any thread may call it. */
  allocate(count: number): number {
    const lines = Math.ceil(count / LINE_WORDS);
    // Checked first, so that a helper that is refused leaves the room to the others.
    const pages = ownMemories.has(this.memory) ? MAX_PAGES : HELPERS_PAGES;
    const end = (Atomics.load(this.words, TOP) + lines) * LINE_WORDS;
    if (end > pages * PAGE_WORDS) throw outOfMemory();
    const address = (RESERVED_LINES + Atomics.add(this.words, TOP, lines)) * LINE_WORDS;
    // One more line, so that a vector load at the end of the block stays in bounds.
    this.#cover(address + (lines + 1) * LINE_WORDS);
    return address;
  }

  /** A view of `count` words, which another thread may have allocated. */
  view(address: number, count: number): Int32Array {
    this.#cover(address + count);
    return this.words.subarray(address, address + count);
  }

  /** A view of `count` new words. Its `byteOffset` is their address in a kernel. */
  block(count: number): Int32Array {
    return this.view(this.allocate(count), count);
  }

  #cover(end: number): void {
    if (end <= this.words.length) return;
    const needed = Math.ceil(end / PAGE_WORDS);
    if (needed > MAX_PAGES) throw outOfMemory();
    // Growing by nothing reveals what other threads have grown.
    const pages = this.memory.grow(0);
    if (pages < needed) {
      const spare = Math.min(pages, (MAX_PAGES - needed) >> 4);
      this.memory.grow(needed - pages + spare);
    }
    this.words = new Int32Array(this.memory.buffer);
  }
}

/** The memories of the jobs that this thread leads. */
const ownMemories: WeakSet<WebAssembly.Memory> = new WeakSet();

/** The memory that this thread is given next, while `reusingArena` runs. */
let spare: WebAssembly.Memory | undefined;
let kept: WebAssembly.Memory | undefined;

/**
 * Runs a job on the memory of the one before: mapping a new one is a quarter of the cost of a job
 * of a millisecond. The job must be alone on its thread, start no worker, and return no view.
 */
export async function reusingArena<Result>(job: () => Promise<Result>): Promise<Result> {
  spare = kept ??= freshMemory();
  const words = new Int32Array(spare.buffer);
  words.fill(0, 0, (RESERVED_LINES + words[TOP] + 1) * LINE_WORDS);
  try {
    return await job();
  } finally {
    spare = undefined;
  }
}

function freshMemory(): WebAssembly.Memory {
  const memory = spare ??
    new WebAssembly.Memory({ initial: INITIAL_PAGES, maximum: MAX_PAGES, shared: true });
  spare = undefined;
  ownMemories.add(memory);
  return memory;
}

function outOfMemory(): UnsupportedError {
  return new UnsupportedError("a network that needs more than 4 GiB of shared memory");
}
