import type { Mode, Strength } from "../../support/harness.ts";

/** What every constraint achieves once it is small and strength is part of the result. */
export function whenTabulated(mode: Mode): Strength {
  return mode.tabulate && !mode.forSpeed ? "domain" : undefined;
}

/** Arc consistency on distinct variables with bitsets. */
export function whenPlain(mode: Mode, plain: boolean): Strength {
  return plain && !mode.wide ? "domain" : whenTabulated(mode);
}

/** The same, unless only speed matters. */
export function whenStrong(mode: Mode, plain: boolean): Strength {
  return mode.forSpeed ? undefined : whenPlain(mode, plain);
}
