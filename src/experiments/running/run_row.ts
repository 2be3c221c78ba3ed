/** Turns a run into its row. */

import { keyOf } from "../plan/grid.ts";
import { nameOf, type Run, specOf } from "../plan/plan.ts";
import { kCountsOf, taskOf } from "../plan/question.ts";
import { BLANK_ROW, type Measures, type Row } from "../results/row.ts";

const TIMES = ["ms", "readMs", "compileMs", "shaveMs", "searchMs"] as const;

/** The row of a run: what was measured, and what the plan says of it. */
export function rowOf(run: Run, measures: Measures): Row {
  const { source, sample, configuration } = run;
  const spec = specOf(run);
  const row: Row = Object.assign({ ...BLANK_ROW }, measures, {
    instance: nameOf(run),
    configuration: configuration.name,
    task: taskOf(configuration),
    kCounts: kCountsOf({ ...configuration.settings }),
    timeout: configuration.timeout ?? null,
    group: source.group,
    family: source.family,
    key: keyOf(source.id, sample, configuration.id),
  });
  if (row.status === "optimal") row.bound ??= row.objective;
  if (spec) {
    const { family: _, ...parameters } = spec;
    Object.assign(row, parameters);
  }
  // With three decimals, some spreadsheets would read 1.234 as a thousand and more.
  for (const name of TIMES) row[name] &&= Math.round(100 * row[name]) / 100;
  if (row.complete && row.ms! > 1000 * (row.timeout ?? Infinity)) {
    return { ...row, complete: false, message: "answered after its time-out" };
  }
  return row;
}
