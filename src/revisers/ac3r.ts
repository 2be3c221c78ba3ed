import { type Arc, NONE } from "./arcs/arc.ts";
import type { Residues } from "./residues/residues.ts";
import type { Reviser } from "./reviser.ts";

/** AC3r (Lecoutre and Hemery, 2007, section 3): AC3 that first tries the support found last. */
export class Ac3r implements Reviser<Arc> {
  constructor(private readonly residues: Residues) {}

  revise(arc: Arc): boolean {
    const { residues } = this;
    for (let a = arc.next(NONE); a !== NONE; a = arc.next(a)) {
      if (residues.existValid(arc, a)) continue;
      const support = arc.seekSupport(a, NONE);
      if (support !== NONE) residues.add(arc, a, support);
      else if (!arc.remove(a)) return false;
    }
    return true;
  }
}
