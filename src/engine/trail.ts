/** Undoing: the trail of overwritten words. */

import type { Arena } from "./arena.ts";
import { doubled } from "./growth.ts";

/** Reversible cells are cut from blocks of at least this many words. */
const BLOCK_WORDS = 1024;
/** A level with more words than this is compacted before the trail grows. */
const LONG_LEVEL = 1 << 22;

/**
 * Undoes writes to words of the arena. Domains and the reversible cells of propagators are such
 * words, so no propagator has undo code of its own.
 */
export class Trail {
  /** How many levels are open. Writes at depth 0 are for good. */
  depth: number = 0;
  /** A number that changes whenever a level opens or closes. */
  epoch: number = 1;
  /** Called after each level is undone, for algorithms that recompute instead of saving. */
  readonly afterUndo: (() => void)[] = [];
  /** Pairs of an address and its old word. */
  #entries: Int32Array = new Int32Array(1024);
  #top: number = 0;
  readonly #levelStarts: number[] = [];
  #nextCell: number = 0;
  #blockEnd: number = 0;

  constructor(private readonly arena: Arena) {}

  /** The address of the first of `count` consecutive reversible cells. */
  allocate(count: number = 1, initial: number = 0): number {
    if (this.#nextCell + count > this.#blockEnd) {
      const size = Math.max(count, BLOCK_WORDS);
      this.#nextCell = this.arena.allocate(size);
      this.#blockEnd = this.#nextCell + size;
    }
    const address = this.#nextCell;
    this.#nextCell += count;
    if (initial !== 0) this.arena.words.fill(initial, address, address + count);
    return address;
  }

  get(address: number): number {
    return this.arena.words[address];
  }

  /** Writes a 32-bit integer until the current level is undone. */
  set(address: number, value: number): void {
    const words = this.arena.words;
    if (words[address] === value) return;
    this.save(address, words[address]);
    words[address] = value;
  }

  /** Notes the old content of a word that the caller is about to overwrite. */
  save(address: number, old: number): void {
    if (this.#top === this.#entries.length) this.#makeRoom();
    const top = this.#top;
    this.#entries[top] = address;
    this.#entries[top + 1] = old;
    this.#top = top + 2;
  }

  /** Opens a level. */
  push(): void {
    if (this.depth === 0) this.#top = 0;
    this.#levelStarts[this.depth++] = this.#top;
    this.#advanceEpoch();
  }

  /** Undoes the newest level and closes it. */
  pop(): void {
    const words = this.arena.words;
    const entries = this.#entries;
    const start = this.#levelStarts[--this.depth];
    for (let i = this.#top - 2; i >= start; i -= 2) words[entries[i]] = entries[i + 1];
    this.#top = start;
    this.#advanceEpoch();
    for (let i = 0; i < this.afterUndo.length; i++) this.afterUndo[i]();
  }

  /** Undoes levels until `depth` are open. */
  popTo(depth: number): void {
    while (this.depth > depth) this.pop();
  }

  /** Called before the epoch starts again from 1, for whoever keeps epochs as stamps. */
  onEpochWrap: () => void = () => {};

  #advanceEpoch(): void {
    if (++this.epoch < 2 ** 30) return;
    this.onEpochWrap();
    this.epoch = 1;
  }

  #makeRoom(): void {
    if (this.depth === 0) {
      this.#top = 0;
      return;
    }
    if (this.#top - this.#levelStarts[this.depth - 1] > LONG_LEVEL) this.#compact();
    if (2 * this.#top > this.#entries.length) this.#entries = doubled(this.#entries);
  }

  /** Keeps the newest level's first entry for each word: creeping bounds save the same few. */
  #compact(): void {
    const entries = this.#entries;
    const seen = new Int32Array((this.arena.words.length >>> 5) + 1);
    let kept = this.#levelStarts[this.depth - 1];
    for (let i = kept; i < this.#top; i += 2) {
      const address = entries[i];
      if ((seen[address >>> 5] & 1 << address) !== 0) continue;
      seen[address >>> 5] |= 1 << address;
      entries[kept++] = address;
      entries[kept++] = entries[i + 1];
    }
    this.#top = kept;
  }
}
