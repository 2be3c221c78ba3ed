/**
 * AC-6 as Régin (2005) maintains it, Algorithms 2 to 4: only the values whose
 * current support was removed look for another.
 */

import { NONE } from "./arcs/arc.ts";
import type { BinaryArc } from "./arcs/binary_arc.ts";
import type { Lasts } from "./lasts/lasts.ts";
import type { Reviser } from "./reviser.ts";
import type { SupportLists } from "./support_lists.ts";

export class Ac6 implements Reviser {
  constructor(protected readonly lists: SupportLists, protected readonly lasts: Lasts) {}

  /** FILTER. The pending values are in the S-lists of the delta values; at first all are. */
  revise(arc: BinaryArc): boolean {
    const { lists } = this;
    if (lists.start(arc)) {
      for (let a = arc.next(NONE); a !== NONE; a = arc.next(a)) {
        if (!this.#resupport(arc, a, NONE)) return false;
      }
    }
    for (let b = lists.nextDelta(arc, NONE); b !== NONE; b = lists.nextDelta(arc, b)) {
      while (lists.seekValidSupported(arc, b) !== NONE) {
        if (!this.#resupport(arc, lists.takeFirst(arc, b), b)) return false;
      }
    }
    return true;
  }

  onShrink(x: number): void {
    this.lasts.onShrink?.(x);
  }

  /** EXISTVALIDSUPPORT for a value that has lost a support, and its removal if there is none. */
  #resupport(arc: BinaryArc, a: number, lost: number): boolean {
    const last = this.lasts.of(arc, a);
    const b = arc.isValid(last) ? last : this.seekValidSupport(arc, a, last);
    if (b === NONE) {
      if (lost !== NONE) this.lists.putAside(arc, a, lost);
      return arc.remove(a);
    }
    this.lists.add(arc, a, b);
    return true;
  }

  protected seekValidSupport(arc: BinaryArc, a: number, last: number): number {
    const b = arc.seekSupport(a, last);
    if (b !== NONE) this.lasts.advance(arc, a, b);
    return b;
  }
}
