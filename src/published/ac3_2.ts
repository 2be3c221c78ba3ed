/**
 * AC3.2, which Lecoutre and Hemery (2007) measure: AC2001 with a multi-directional residue. Only
 * the last supports are restored on backtracking.
 */

import { type Arc, NONE } from "./arcs/arc.ts";
import type { SavedLasts } from "./lasts/saved_lasts.ts";
import type { SingleResidues } from "./residues/residues.ts";
import type { Reviser } from "./reviser.ts";

export class Ac32 implements Reviser<Arc> {
  constructor(private readonly lasts: SavedLasts, private readonly residues: SingleResidues) {}

  revise(arc: Arc): boolean {
    const { lasts, residues } = this;
    for (let i = 0, count = residues.listPending(arc); i < count; i++) {
      const a = arc.pending[i];
      const last = lasts.of(arc, a);
      if (arc.isValid(last)) continue;
      const support = arc.seekSupport(a, last);
      if (support !== NONE) {
        lasts.advance(arc, a, support);
        arc.share(a, support, residues);
      } else if (!arc.remove(a)) return false;
    }
    return true;
  }
}
