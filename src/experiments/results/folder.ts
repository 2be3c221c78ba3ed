/** The folder that holds a sweep's results. */

import * as fs from "node:fs";
import process from "node:process";
import { join } from "@std/path";
import project from "../../../deno.json" with { type: "json" };
import { InputError } from "../../model/errors.ts";
import { writeWhole } from "../../runtime/whole_file.ts";
import { onDisk } from "../disk.ts";
import { type Share, WHOLE } from "../plan/grid.ts";
import type { ConfigurationTag, Outline, Plan } from "../plan/plan.ts";
import { Appender } from "./appender.ts";
import { Lock } from "./lock.ts";
import { hostName, type Machine, thisMachine } from "./machine.ts";
import { rowsIn } from "./reader.ts";
import type { Row } from "./row.ts";

/** The layout of a results folder. A release opens every version up to its own. */
const FORMAT = 1;
const SHARE_FILE = /^results-\d+-of-\d+\.csv$/;

/** A file in `history/`: one start of a sweep that had something to do. */
export interface Start {
  readonly format: number;
  readonly arcwise: string;
  readonly started: string;
  readonly machine: Machine;
  readonly plan: { readonly title?: string; readonly runs?: unknown };
}

/** `sweep.json`: the latest start, and which runs its plan has. */
export type Manifest = Start & Outline;

export class Folder {
  /** `undefined` if no sweep has begun here, or if only its rows were kept. */
  readonly manifest: Manifest | undefined;

  /** It throws an `InputError` if the folder is of a later format. */
  constructor(readonly path: string) {
    const file = join(path, "sweep.json");
    if (!fs.existsSync(file)) return;
    const manifest = onDisk(file, () => readJson<Manifest>(file));
    if (manifest && manifest.format > FORMAT) {
      const formats = `format ${manifest.format}, and this release knows only up to ${FORMAT}`;
      throw new InputError(`arcwise ${manifest.arcwise} wrote this folder in ${formats}`, { file });
    }
    if (!isManifest(manifest)) {
      throw new InputError("not a record of a sweep; if it is damaged, delete it", { file });
    }
    this.manifest = manifest;
  }

  fileOf({ index, count }: Share): string {
    return join(this.path, count === 1 ? "results.csv" : `results-${index}-of-${count}.csv`);
  }

  /** Every row. The shares come first: a merge meanwhile can then show a row twice, but hide none. */
  *rows(): Generator<Row> {
    for (const file of [...this.#shareFiles(), this.fileOf(WHOLE)]) yield* rowsIn(file);
  }

  /** Makes `plan` the folder's plan. */
  record(plan: Plan): void {
    const manifest: Manifest = {
      ...startOf(plan),
      configurations: plan.configurations.map(({ id, name, timeout }) => ({ id, name, timeout })),
      sources: plan.sources.map(({ id, name, samples, group, family }) => ({
        id,
        name,
        samples,
        group,
        family,
      })),
    };
    this.#writeJson("", "sweep.json", manifest);
  }

  /** Notes that this machine is about to add rows. */
  noteStart(plan: Plan): void {
    const start = startOf(plan);
    const name = `${start.started.replace(/[-:]|\..*/g, "")}-${hostName()}-${process.pid}.json`;
    this.#writeJson("history", name, start);
  }

  history(): Start[] {
    return this.#list("history", /\.json$/).map((file) => readJson<Start>(file))
      .filter((start): start is Start => start?.machine !== undefined);
  }

  /**
   * Moves the rows of each share into `results.csv`. A file that a sweep is writing is left alone:
   * its rows are read where they are.
   */
  async merge(): Promise<void> {
    const shares = this.#shareFiles();
    const target = this.fileOf(WHOLE);
    if (shares.length === 0) return;
    await ifFree(target, async () => {
      // A merge that was cut short has copied some rows already.
      const known = new Set<string>();
      for (const row of rowsIn(target)) known.add(identityOf(row));
      for (const share of shares) {
        await ifFree(share, () => {
          const appender = new Appender(target);
          try {
            appender.appendRows(unknownRows(share, known));
          } finally {
            appender.close();
          }
          onDisk(share, () => fs.rmSync(share, { force: true }));
        });
      }
    });
  }

  #shareFiles(): string[] {
    return this.#list("", SHARE_FILE);
  }

  #list(subfolder: string, pattern: RegExp): string[] {
    const folder = join(this.path, subfolder);
    const names = fs.existsSync(folder) ? onDisk(folder, () => fs.readdirSync(folder)) : [];
    return names.filter((name) => pattern.test(name)).sort().map((name) => join(folder, name));
  }

  #writeJson(subfolder: string, name: string, data: unknown): void {
    const folder = join(this.path, subfolder);
    onDisk(folder, () => fs.mkdirSync(folder, { recursive: true }));
    const file = join(folder, name);
    onDisk(file, () => writeWhole(file, [JSON.stringify(data, null, 2), "\n"]));
  }
}

function startOf(plan: Plan): Start {
  return {
    format: FORMAT,
    arcwise: project.version,
    started: new Date().toISOString(),
    machine: thisMachine(),
    plan: plan.written as Start["plan"],
  };
}

function isManifest(data: Manifest | undefined): data is Manifest {
  const isTag = (tag?: ConfigurationTag): boolean =>
    typeof tag?.id === "string" && typeof tag.name === "string";
  return Number.isInteger(data?.format) &&
    Array.isArray(data!.configurations) && data!.configurations.every(isTag) &&
    Array.isArray(data!.sources) && data!.sources.every((tag) => isTag(tag) && tag.samples > 0);
}

function readJson<Data>(file: string): Data | undefined {
  try {
    return JSON.parse(fs.readFileSync(file, "utf8").trim());
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
  }
}

async function ifFree(file: string, work: () => void | Promise<void>): Promise<void> {
  const lock = await Lock.take(file);
  if (typeof lock === "string") return;
  try {
    await work();
  } finally {
    lock.release();
  }
}

function* unknownRows(file: string, known: Set<string>): Generator<Row> {
  for (const row of rowsIn(file)) {
    if (known.size < known.add(identityOf(row)).size) yield row;
  }
}

/** Equal for two rows of one run that say the same, so that only one of them is worth keeping. */
function identityOf(row: Row): string {
  const { key, timeout, status, complete, objective, solutions, removed, closure } = row;
  return [key, timeout, status, complete, objective, solutions, removed, closure].join();
}
