/** AC3, as in Figure 4.2 of van Dongen (2003): every search for a support starts afresh. */

import { type Arc, NONE } from "./arcs/arc.ts";
import type { Reviser } from "./reviser.ts";

export class Ac3 implements Reviser<Arc> {
  revise(arc: Arc): boolean {
    for (let a = arc.next(NONE); a !== NONE; a = arc.next(a)) {
      if (arc.seekSupport(a, NONE) === NONE && !arc.remove(a)) return false;
    }
    return true;
  }
}
