/** The levels of shaving, and which of them removed each value. */

import type { Domains, IntVar, Value, Var } from "../../mod.ts";

export const LEVELS = [
  { level: "ac", name: "AC", mark: "A", meaning: "some constraint has no support for it" },
  { level: "sac", name: "SAC", mark: "S", meaning: "assuming it empties a domain by propagation" },
  { level: "poac", name: "POAC", mark: "P", meaning: "every value of another variable removes it" },
  {
    level: "wksac",
    name: "wksac",
    mark: "W",
    meaning: "it fails once a few more values are chosen",
  },
  {
    level: "inverse",
    name: "inverse",
    mark: "I",
    meaning: "a whole search finds no solution with it",
  },
] as const;

/** Of a longer domain, only the first values are drawn. */
const MAX_SHOWN = 120;

/** One variable's line in the grid. */
export class Row {
  readonly values: readonly Value[];
  readonly isCut: boolean;
  /** For each value, the position in `LEVELS` of the first level that removed it, or -1. */
  readonly removedBy: Int8Array;
  assumed: Value | undefined;

  /** `declared` are the domains before any shaving, which tell a long one without listing it. */
  constructor(readonly variable: Var, declared: Domains) {
    const bounds = boundsOf(variable, declared);
    const isLong = bounds !== null && bounds[1] - bounds[0] >= 2 ** 14;
    const all = isLong
      ? Array.from({ length: MAX_SHOWN + 1 }, (_, i) => bounds[0] + i).filter((it) =>
        declared.has(variable, it)
      )
      : variable.domain();
    this.values = all.slice(0, MAX_SHOWN);
    this.isCut = isLong || all.length > MAX_SHOWN;
    this.removedBy = new Int8Array(this.values.length).fill(-1);
  }

  record(level: number, left: Domains): void {
    this.values.forEach((value, i) => {
      if (this.removedBy[i] < 0 && !left.has(this.variable, value)) this.removedBy[i] = level;
    });
  }
}

function boundsOf(variable: Var, domains: Domains): [number, number] | null {
  try {
    return domains.bounds(variable as IntVar);
  } catch {
    // A variable over strings has none.
    return null;
  }
}
