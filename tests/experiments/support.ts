import { fromFileUrl, join } from "@std/path";
import type { Study } from "../../src/experiments/analysis/study.ts";
import { WHOLE } from "../../src/experiments/plan/grid.ts";
import { readPlan } from "../../src/experiments/plan/read.ts";
import { Folder } from "../../src/experiments/results/folder.ts";
import { BLANK_ROW, type Row } from "../../src/experiments/results/row.ts";
import { sweep, type SweepOptions } from "../../src/experiments/running/sweep.ts";
import { inFolder } from "../support/command.ts";

export const AWKWARD_NAME = '=1+1,"<b>.xml';

/** Minimise x + y with x < y: the optimum is 1, and there are three solutions. */
export const TINY = `<instance format="XCSP3" type="COP">
  <variables><var id="x">0..2</var><var id="y">0..2</var></variables>
  <constraints><intension>lt(x,y)</intension></constraints>
  <objectives><minimize type="sum"><list>x y</list></minimize></objectives>
</instance>`;

/** A test with a temporary folder. */
export function testInFolder(name: string, fn: (folder: string) => unknown, ignore = false) {
  const options = { name, ignore, sanitizeOps: false, sanitizeResources: false };
  Deno.test(options, () => inFolder(async (folder) => void await fn(folder)));
}

export function writePlan(folder: string, plan: unknown) {
  const file = join(folder, "plan.json");
  Deno.writeTextFileSync(file, typeof plan === "string" ? plan : JSON.stringify(plan));
  return file;
}

export async function runPlan(
  folder: string,
  plan: unknown,
  options: Partial<SweepOptions> = {},
  out = "out",
) {
  const read = await readPlan(writePlan(folder, plan));
  return sweep(read, new Folder(join(folder, out)), {
    share: WHOLE,
    jobs: 1,
    retry: false,
    ...options,
  });
}

export function rowsOf(folder: string, out = "out") {
  return [...new Folder(join(folder, out)).rows()];
}

/** The rows without their times, in one order. */
export function timeless(rows: Row[]) {
  return rows.map((row) => JSON.stringify(row, (name, value) => /^ms$|Ms$/.test(name) ? 0 : value))
    .sort();
}

export async function until(condition: () => boolean) {
  for (let waited = 0; !condition(); waited += 10) {
    if (waited > 120_000) throw new Error(`never happened: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

export function rowWith(fields: Partial<Row>, sample = 1): Row {
  const key = `${"a".repeat(12)}_${sample}_${"b".repeat(12)}`;
  return {
    ...BLANK_ROW,
    instance: "i",
    configuration: "c",
    complete: true,
    ms: 1.5,
    key,
    ...fields,
  };
}

/** Each list of fields is one instance, under the configurations. */
export function studyOf(configurations: string[], ...instances: Partial<Row>[][]): Study {
  const cases = instances.map((runs) => {
    const rows = runs.map((fields, i) => rowWith({ configuration: configurations[i], ...fields }));
    return { about: rows[0], rows };
  });
  return { title: undefined, configurations, cases, missing: 0, leftOut: 0, starts: [] };
}

/** A copy of the folder that the first release wrote. */
export function copyFixture(
  to: string,
  from = fromFileUrl(import.meta.resolve("./fixtures/format_1")),
) {
  Deno.mkdirSync(to, { recursive: true });
  for (const { name, isDirectory } of Deno.readDirSync(from)) {
    if (isDirectory) copyFixture(join(to, name), join(from, name));
    else Deno.copyFileSync(join(from, name), join(to, name));
  }
}
