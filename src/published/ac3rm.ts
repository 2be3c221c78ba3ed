/** AC3rm (Lecoutre and Hemery, 2007, Algorithm 2): a support is a residue of all its values. */

import { type Arc, NONE } from "./arcs/arc.ts";
import type { Residues } from "./residues/residues.ts";
import type { Reviser } from "./reviser.ts";

export class Ac3rm implements Reviser<Arc> {
  constructor(protected readonly residues: Residues) {}

  revise(arc: Arc): boolean {
    for (let i = 0, count = this.residues.listPending(arc); i < count; i++) {
      const a = arc.pending[i];
      const support = arc.seekSupport(a, NONE);
      if (support !== NONE) this.record(arc, a, support);
      else if (!arc.remove(a)) return false;
    }
    return true;
  }

  /** Line 6. */
  protected record(arc: Arc, a: number, support: number): void {
    arc.share(a, support, this.residues);
  }
}
