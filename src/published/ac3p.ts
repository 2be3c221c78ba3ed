/** AC-3p (van Dongen, 2003, section 5.2): AC3 that takes a queued reverse arc along. */

import { Ac3 } from "./ac3.ts";
import type { BinaryArc } from "./arcs/binary_arc.ts";

export class Ac3p extends Ac3 {
  reviseBoth(arc: BinaryArc): boolean {
    return this.revise(arc) && this.revise(arc.reverse);
  }
}
