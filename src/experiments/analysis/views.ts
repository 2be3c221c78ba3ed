/** Cuts a study into parts whose configurations may stand in one table. */

import { withSeedsPooled } from "./repeats.ts";
import { anyRowOf, type Case, type Study } from "./study.ts";

export interface View extends Study {
  /** What `k` counts here, if the study has both meanings. */
  readonly kCounts?: string;
}

/**
 * One view, or one for each meaning of `k`: the same number asks far more of one than of the
 * other. A configuration without a `k` is in both. Seeds are pooled unless `eachSeed`.
 */
export function viewsOf(study: Study, eachSeed: boolean = false): View[] {
  const meanings = study.configurations.map((_, i) => anyRowOf(study.cases, i)?.kCounts ?? "");
  const distinct = [...new Set(meanings)].filter(Boolean);
  const views: View[] = distinct.length < 2 ? [study] : distinct.map((kCounts) => {
    const columns = [...meanings.keys()].filter((i) => meanings[i] === kCounts || !meanings[i]);
    return { ...restricted(study, columns), kCounts };
  });
  return eachSeed ? views : views.map((view) => ({ ...view, ...withSeedsPooled(view) }));
}

export function headingOf({ kCounts }: View): string | undefined {
  return kCounts && `Where k counts ${kCounts}`;
}

function restricted(study: Study, columns: readonly number[]): Study {
  const cases = study.cases
    .map(({ about, rows }): Case => ({ about, rows: columns.map((i) => rows[i]) }))
    .filter(({ rows }) => rows.some(Boolean));
  return { ...study, cases, configurations: columns.map((i) => study.configurations[i]) };
}
