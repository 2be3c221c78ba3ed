/**
 * The short clauses that the strategies of all threads have learned, as a ring in shared memory.
 * A deletion at the root is a clause of one literal. A reader that falls a whole ring behind
 * misses the oldest.
 */

import type { Arena } from "../../engine/arena.ts";
import type { Literal } from "../../engine/literal.ts";
import { locked } from "../../runtime/pool/lock.ts";
import { fromWords, LITERAL_WORDS, toWords } from "../literal_words.ts";

/** Longer clauses are not worth another thread's time. */
const MAX_LITERALS = 10;
const SLOTS = 1 << 10;

const LOCK = 0;
const POSTED = 1;
/** A slot holds the author, the number of words, and the words. */
const SLOT_WORDS = 2 + MAX_LITERALS * LITERAL_WORDS;

export class SharedClauses {
  #read: number = 0;

  constructor(private readonly cells: Int32Array, private readonly author: number) {}

  static allocate(arena: Arena): Int32Array {
    return arena.block(SLOT_WORDS * (SLOTS + 1));
  }

  post(clause: readonly Literal[]): void {
    if (clause.length > MAX_LITERALS) return;
    const { cells } = this;
    const words = toWords(clause);
    locked(cells, LOCK, () => {
      const at = slotOf(cells[POSTED]++);
      cells[at] = this.author;
      cells[at + 1] = words.length;
      cells.set(words, at + 2);
    });
  }

  /** What the other authors have posted since the last call. */
  news(): Literal[][] {
    const { cells } = this;
    return locked(cells, LOCK, () => {
      const clauses: Literal[][] = [];
      for (let i = Math.max(this.#read, cells[POSTED] - SLOTS); i < cells[POSTED]; i++) {
        const at = slotOf(i);
        if (cells[at] === this.author) continue;
        clauses.push(fromWords(cells.subarray(at + 2, at + 2 + cells[at + 1])));
      }
      this.#read = cells[POSTED];
      return clauses;
    });
  }
}

function slotOf(post: number): number {
  return SLOT_WORDS * (1 + post % SLOTS);
}
