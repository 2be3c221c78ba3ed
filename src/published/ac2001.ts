/** AC2001, as in Figure 5.4 of van Dongen (2003): the search for a support resumes after the last. */

import { type Arc, NONE } from "./arcs/arc.ts";
import type { SavedLasts } from "./lasts/saved_lasts.ts";
import type { Reviser } from "./reviser.ts";

export class Ac2001 implements Reviser<Arc> {
  constructor(private readonly lasts: SavedLasts) {}

  revise(arc: Arc): boolean {
    const { lasts } = this;
    for (let i = 0, count = lasts.listPending(arc); i < count; i++) {
      const a = arc.pending[i];
      const support = arc.seekSupport(a, lasts.of(arc, a));
      if (support !== NONE) lasts.advance(arc, a, support);
      else if (!arc.remove(a)) return false;
    }
    return true;
  }
}
