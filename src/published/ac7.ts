/**
 * AC-7 as Régin (2005) maintains it, Algorithm 4: AC-6 that makes no check whose result the reverse
 * arc already knows.
 */

import { Ac6 } from "./ac6.ts";
import { NONE } from "./arcs/arc.ts";
import type { BinaryArc } from "./arcs/binary_arc.ts";

export class Ac7 extends Ac6 {
  protected override seekValidSupport(arc: BinaryArc, a: number, last: number): number {
    const { lasts } = this;
    const { reverse } = arc;
    const inferred = this.lists.seekValidSupported(reverse, a);
    if (inferred !== NONE) return inferred;
    for (let b = reverse.next(last); b !== NONE; b = reverse.next(b)) {
      if (lasts.of(reverse, b) > a || !arc.allows(a, b)) continue;
      lasts.advance(arc, a, b);
      return b;
    }
    return NONE;
  }
}
