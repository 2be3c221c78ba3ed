/**
 * Last values that are recomputed on backtracking (Régin, 2005, sections 6.2 and 6.3), in O(ed)
 * space. When values come back to `y`, a last value falls to the first of them that supports it.
 *
 * The improvements of section 6.3 are all here. Restored values are tried in ascending order, up
 * to the last value only. Only arcs towards a variable that got values back are visited. On those,
 * only the values whose last changed since are: they head the arc's list LM, in which marks never
 * rise. And a value that itself comes back takes its former last value, without a check.
 */

import type { Store } from "../../engine/store.ts";
import { NONE } from "../arcs/arc.ts";
import type { ArcGraph } from "../arcs/arc_graph.ts";
import type { BinaryArc } from "../arcs/binary_arc.ts";
import type { Lasts } from "./lasts.ts";
import { Losses } from "./losses.ts";

/** Each slot has a record, so that its words share a cache line. */
const RECORD_WORDS = 5;
/** The level whose undoing may next make the last value wrong. */
const MARK = 0;
/** The neighbours in the list LM, as values. */
const NEXT = 1;
const PREVIOUS = 2;
/** The last value and the mark from before the mark last rose. */
const FORMER_LAST = 3;
const FORMER_MARK = 4;

export class RecomputedLasts implements Lasts {
  readonly #lasts: Int32Array;
  readonly #records: Int32Array;
  /** The first value of each arc's list LM. */
  readonly #heads: Int32Array;
  readonly #losses: Losses;

  constructor(store: Store, private readonly graph: ArcGraph, slots: number) {
    this.#lasts = new Int32Array(slots).fill(NONE);
    this.#records = new Int32Array(slots * RECORD_WORDS);
    this.#heads = new Int32Array(graph.arcs.length);
    for (const arc of graph.arcs) {
      const count = store.capacity(arc.x);
      for (let a = 0; a < count; a++) {
        this.#records[recordOf(arc, a) + NEXT] = a + 1 < count ? a + 1 : NONE;
        this.#records[recordOf(arc, a) + PREVIOUS] = a - 1;
      }
    }
    this.#losses = new Losses(store, (y, level) => this.#recomputeTowards(y, level));
  }

  of(arc: BinaryArc, a: number): number {
    return this.#lasts[arc.firstSlot + a];
  }

  advance(arc: BinaryArc, a: number, support: number): void {
    const records = this.#records;
    const record = recordOf(arc, a);
    const mark = this.#losses.levels[arc.y];
    if (records[record + MARK] < mark) {
      records[record + FORMER_LAST] = this.#lasts[arc.firstSlot + a];
      records[record + FORMER_MARK] = records[record + MARK];
      records[record + MARK] = mark;
      this.#moveToHead(arc, a);
    }
    this.#lasts[arc.firstSlot + a] = support;
  }

  onShrink(x: number): void {
    this.#losses.note(x);
  }

  #moveToHead(arc: BinaryArc, a: number): void {
    const records = this.#records;
    const head = this.#heads[arc.id];
    if (head === a) return;
    const record = recordOf(arc, a);
    const next = records[record + NEXT];
    const previous = records[record + PREVIOUS];
    records[recordOf(arc, previous) + NEXT] = next;
    if (next !== NONE) records[recordOf(arc, next) + PREVIOUS] = previous;
    records[record + NEXT] = head;
    records[recordOf(arc, head) + PREVIOUS] = a;
    this.#heads[arc.id] = a;
  }

  #recomputeTowards(y: number, level: number): void {
    const { arcs, starts, reverses } = this.graph;
    for (let out = starts[y]; out < starts[y + 1]; out++) {
      this.#recomputeLast(arcs[reverses[out]], level);
    }
  }

  /** Algorithm 6, after `level` was undone. */
  #recomputeLast(arc: BinaryArc, level: number): void {
    const records = this.#records;
    const losses = this.#losses;
    for (let a = this.#heads[arc.id]; a !== NONE;) {
      const record = recordOf(arc, a);
      if (records[record + MARK] < level) return;
      const slot = arc.firstSlot + a;
      this.#lasts[slot] = records[record + FORMER_MARK] < level && losses.isRestored(arc.x, a)
        ? records[record + FORMER_LAST]
        : arc.seekBefore(a, losses.restored, this.#lasts[slot]);
      records[record + MARK] = losses.levels[arc.y];
      a = records[record + NEXT];
    }
  }
}

function recordOf(arc: BinaryArc, a: number): number {
  return (arc.firstSlot + a) * RECORD_WORDS;
}
