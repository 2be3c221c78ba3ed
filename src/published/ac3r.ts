/**
 * AC3r (Lecoutre and Hemery, 2007, section 3): AC3rm with uni-directional residues. A support is a
 * residue only of the value that it was sought for.
 */

import { Ac3rm } from "./ac3rm.ts";
import type { Arc } from "./arcs/arc.ts";

export class Ac3r extends Ac3rm {
  protected override record(arc: Arc, a: number, support: number): void {
    this.residues.add(arc, a, support);
  }
}
