/**
 * The S-lists of Régin (2005), section 5. On the arc `(x, y)`, the list of `b` holds the values of
 * `x` whose current support is `b`.
 *
 * A support stays valid on backtracking, so no move between lists is undone. Only the removed
 * values that were taken out of a list go back. A value is in one list or aside, hence O(ed) space.
 */

import { lowestBit, setBit } from "../engine/bits.ts";
import type { Store } from "../engine/store.ts";
import { NONE } from "./arcs/arc.ts";
import type { ArcGraph } from "./arcs/arc_graph.ts";
import type { BinaryArc } from "./arcs/binary_arc.ts";

/** A value that was put aside: its arc, itself, its `restoreSupport`, and the depth. */
const ASIDE_WORDS = 4;

export class SupportLists {
  /** `firstS`, by the slot of the support on the reverse arc. */
  readonly #first: Int32Array;
  /** `nextInS`, by the slot of the supported value. */
  readonly #next: Int32Array;
  /** For each arc, a bitset of the values of `y` whose lists may not be empty. */
  readonly #supporting: Int32Array;
  readonly #supportingAt: Int32Array;
  readonly #started: Uint8Array;
  /** A stack, deepest last. */
  readonly #aside: Int32Array;
  #asideEnd: number = 0;

  constructor(private readonly store: Store, private readonly graph: ArcGraph, slots: number) {
    this.#first = new Int32Array(slots).fill(NONE);
    this.#next = new Int32Array(slots);
    this.#aside = new Int32Array(slots * ASIDE_WORDS);
    this.#started = new Uint8Array(graph.arcs.length);
    this.#supportingAt = new Int32Array(graph.arcs.length + 1);
    for (const { id, reverse } of graph.arcs) {
      this.#supportingAt[id + 1] = this.#supportingAt[id] + reverse.wordCount;
    }
    this.#supporting = new Int32Array(this.#supportingAt[graph.arcs.length]);
    store.trail.afterUndo.push(() => this.#restoreSupports());
  }

  /** Whether this is the first revision of the arc, at which no value is in a list yet. */
  start(arc: BinaryArc): boolean {
    if (this.#started[arc.id] === 1) return false;
    this.#started[arc.id] = 1;
    return true;
  }

  /** Makes `b` the current support of `a`, which is in no list. */
  add(arc: BinaryArc, a: number, b: number): void {
    const list = arc.reverse.firstSlot + b;
    this.#next[arc.firstSlot + a] = this.#first[list];
    this.#first[list] = a;
    setBit(this.#supporting, this.#supportingAt[arc.id], b);
  }

  /** The first delta value after `b`: removed from `y`, but not yet dealt with on this arc. */
  nextDelta(arc: BinaryArc, b: number): number {
    const { bits, wordCount } = arc.reverse;
    const at = this.#supportingAt[arc.id];
    for (let w = b + 1 >> 5; w < wordCount; w++) {
      const delta = this.#supporting[at + w] & ~this.store.words[bits + w];
      if (delta !== 0) return w << 5 | lowestBit(delta);
    }
    return NONE;
  }

  /** SEEKVALIDSUPPORTEDVALUE: puts removed values aside until a valid one heads the list of `b`. */
  seekValidSupported(arc: BinaryArc, b: number): number {
    const { reverse } = arc;
    for (;;) {
      const a = this.#first[reverse.firstSlot + b];
      if (a === NONE) break;
      if (reverse.isValid(a)) return a;
      this.putAside(arc, this.takeFirst(arc, b), b);
    }
    this.#supporting[this.#supportingAt[arc.id] + (b >> 5)] &= ~(1 << b);
    return NONE;
  }

  takeFirst(arc: BinaryArc, b: number): number {
    const list = arc.reverse.firstSlot + b;
    const a = this.#first[list];
    this.#first[list] = this.#next[arc.firstSlot + a];
    return a;
  }

  /** Keeps `a`, which is in no list, to rejoin that of `b` when the current level is undone. */
  putAside(arc: BinaryArc, a: number, b: number): void {
    const at = this.#asideEnd;
    this.#aside[at] = arc.id;
    this.#aside[at + 1] = a;
    this.#aside[at + 2] = b;
    this.#aside[at + 3] = this.store.trail.depth;
    this.#asideEnd = at + ASIDE_WORDS;
  }

  #restoreSupports(): void {
    const aside = this.#aside;
    const { depth } = this.store.trail;
    let at = this.#asideEnd;
    while (at > 0 && aside[at - 1] > depth) {
      at -= ASIDE_WORDS;
      this.add(this.graph.arcs[aside[at]], aside[at + 1], aside[at + 2]);
    }
    this.#asideEnd = at;
  }
}
