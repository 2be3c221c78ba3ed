/** AC-2001p (van Dongen, 2003, section 5.3): AC2001 that takes a queued reverse arc along. */

import { Ac2001 } from "./ac2001.ts";
import type { BinaryArc } from "./arcs/binary_arc.ts";

export class Ac2001p extends Ac2001 {
  reviseBoth(arc: BinaryArc): boolean {
    return this.revise(arc) && this.revise(arc.reverse);
  }
}
