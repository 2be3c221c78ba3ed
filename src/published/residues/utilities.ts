/** Which residue is worth keeping. */

import type { Trail } from "../../engine/trail.ts";
import type { AcSettings } from "../../runtime/settings.ts";
import type { Arc } from "../arcs/arc.ts";

/** The function `f` of a replacement policy. Residues with higher scores are kept, and tried first. */
export interface Utility {
  /** The score of a support that was just found. */
  ofNew(arc: Arc): number;
  /** The score of a residue that had `score`, after a validity check. */
  ofChecked(arc: Arc, score: number, valid: boolean): number;
  /** Whether scores can only be earned in the store, so that a newcomer's says nothing. */
  readonly earned?: boolean;
}

/** The policies of Lecoutre, Likitvivatanavong, Shannon, Yap and Zhang, section 5. */
export function utilityOf(policy: NonNullable<AcSettings["residuePolicy"]>, trail: Trail): Utility {
  switch (policy) {
    case "fifo":
      return new Chronology(1);
    case "lifo":
      return new Chronology(-1);
    case "level-min":
      return measured(() => trail.depth);
    case "level-max":
      return measured(() => -trail.depth);
    case "dom-min":
      return measured((arc) => arc.otherSizes());
    case "dom-max":
      return measured((arc) => -arc.otherSizes());
    case "valid-min":
      return frequency(1);
    case "valid-max":
      return frequency(-1);
  }
}

/** A time stamp. An invalid residue becomes the oldest, as in the circular array of Algorithm 8. */
class Chronology implements Utility {
  #clock: number = 0;

  constructor(private readonly sign: number) {}

  ofNew(): number {
    return this.#clock += this.sign;
  }

  ofChecked(_arc: Arc, _score: number, valid: boolean): number {
    return valid ? this.ofNew() : -this.ofNew();
  }
}

/** A measure of the state of the search, whatever the residue. */
function measured(measure: (arc: Arc) => number): Utility {
  return { ofNew: measure, ofChecked: measure };
}

function frequency(sign: number): Utility {
  return {
    ofNew: () => sign,
    ofChecked: (_arc, score, valid) => valid ? score + sign : score - sign,
    earned: true,
  };
}
