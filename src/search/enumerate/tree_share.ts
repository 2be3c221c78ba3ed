/** Passes branches of one tree from busy threads to idle ones. */

import type { Arena } from "../../engine/arena.ts";
import { nap } from "../../runtime/platform.ts";
import { locked } from "../../runtime/pool/lock.ts";
import type { Task } from "../../runtime/task.ts";
import type { Explorer } from "./explorer.ts";

const LOCK = 0;
/** How many pieces are being explored or lie in the tray. */
const UNFINISHED = 1;
/** How many threads wait for a piece. */
const WAITING = 2;
/** The length of the piece in the tray, or 0. */
const LENGTH = 3;
/** Where that piece is in the arena, and how much room there is. */
const ADDRESS = 4;
const ROOM = 5;
export const SHARE_WORDS = 6;

const NAP_MS = 0.5;

/**
 * One thread's part in a tree that several explore. A thread with nothing to do says so, and the
 * first busy one to notice puts a piece in the tray.
 */
export class TreeShare {
  #busy: boolean = false;

  constructor(
    private readonly cells: Int32Array,
    private readonly arena: Arena,
    readonly explorer: Explorer,
    /** Called before a piece is declared exhausted, to publish its count. */
    private readonly onExhausted?: () => void,
  ) {}

  static allocate(arena: Arena): Int32Array {
    const cells = arena.block(SHARE_WORDS);
    cells[UNFINISHED] = 1;
    return cells;
  }

  /** Takes up the whole tree. One thread calls it. */
  *takeRoot(): Task<void> {
    yield* this.explorer.load();
    this.#busy = true;
  }

  /** The next solution that this thread meets, or `undefined` once the whole tree is exhausted. */
  *next(sampling: boolean): Task<Int32Array | undefined> {
    while (this.#busy || (yield* this.#awaitPiece())) {
      const task = this.explorer.next(sampling);
      for (;;) {
        this.#feedWaiting();
        const step = task.next();
        if (step.done && step.value) return step.value;
        if (step.done) break;
        yield;
      }
      this.#busy = false;
      this.onExhausted?.();
      if (Atomics.sub(this.cells, UNFINISHED, 1) === 1) Atomics.notify(this.cells, LENGTH);
    }
    return undefined;
  }

  #feedWaiting(): void {
    const { cells } = this;
    if (Atomics.load(cells, WAITING) === 0 || Atomics.load(cells, LENGTH) > 0) return;
    locked(cells, LOCK, () => {
      const piece = cells[LENGTH] === 0 ? this.explorer.giveAway() : undefined;
      if (!piece) return;
      if (piece.length > cells[ROOM]) {
        cells[ADDRESS] = this.arena.allocate(cells[ROOM] = 2 * piece.length);
      }
      this.arena.view(cells[ADDRESS], piece.length).set(piece);
      Atomics.add(cells, UNFINISHED, 1);
      Atomics.store(cells, LENGTH, piece.length);
    });
    Atomics.notify(cells, LENGTH, 1);
  }

  *#awaitPiece(): Task<boolean> {
    const { cells } = this;
    Atomics.add(cells, WAITING, 1);
    while (Atomics.load(cells, UNFINISHED) > 0) {
      const piece = locked(cells, LOCK, () => this.#emptyTray());
      if (piece) {
        yield* this.explorer.load(piece);
        return this.#busy = true;
      }
      nap(cells, LENGTH, 0, NAP_MS);
      yield;
    }
    return false;
  }

  #emptyTray(): Int32Array | undefined {
    const { cells } = this;
    if (cells[LENGTH] === 0) return undefined;
    const piece = this.arena.view(cells[ADDRESS], cells[LENGTH]).slice();
    Atomics.sub(cells, WAITING, 1);
    Atomics.store(cells, LENGTH, 0);
    return piece;
  }
}
