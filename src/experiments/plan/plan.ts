/** A plan with its globs and axes spelled out: plain data, which a worker can be sent. */

import { createHash } from "node:crypto";
import type { ReadOptions } from "../../formats/mod.ts";
import type { GeneratorSpec } from "../../generators/mod.ts";
import type { Goal } from "../../jobs/outcome.ts";
import type { ShaveSettings, SolveSettings } from "../../runtime/settings.ts";

/** A file, or a class of generated instances, as a results folder remembers it. */
export interface SourceTag {
  /** Changes with the name, the file's content and the generator's parameters. */
  readonly id: string;
  readonly name: string;
  /** How many instances it gives. */
  readonly samples: number;
  /** Its headings in a report. They are no part of its id, so they may be newer than its rows. */
  readonly group?: string;
  readonly family?: string;
}

export type Source = Required<SourceTag> & Origin;

type Origin =
  | { readonly path: string; readonly reading: ReadOptions; readonly spec?: undefined }
  | { readonly spec: GeneratorSpec; readonly sampled: boolean };

/** A configuration as a results folder remembers it. */
export interface ConfigurationTag {
  /** Changes with the name and with every option but the time-out. */
  readonly id: string;
  readonly name: string;
  /** In seconds. */
  readonly timeout?: number;
}

export type Configuration = ConfigurationTag & Job & {
  readonly threads: number;
  readonly measureMemory: boolean;
};

export type Job =
  | { readonly command: "solve"; readonly settings: SolveSettings; readonly goal: Goal }
  | { readonly command: "shave"; readonly settings: ShaveSettings }
  | ExternalJob;

export interface ExternalJob {
  readonly command: "external";
  readonly words: readonly string[];
  /** Where the solver is started. */
  readonly folder: string;
  /** How the instance is shaved first, if it is. */
  readonly settings?: ShaveSettings;
}

/** What says which runs there are. */
export interface Outline {
  readonly sources: readonly SourceTag[];
  readonly configurations: readonly ConfigurationTag[];
}

export interface Plan extends Outline {
  readonly sources: readonly Source[];
  readonly configurations: readonly Configuration[];
  /** The plan as its author wrote it. */
  readonly written: unknown;
}

/** One instance: a source, and which of its samples, from 1. */
export interface Subject {
  readonly source: Source;
  readonly sample: number;
}

export interface Run extends Subject {
  readonly configuration: Configuration;
}

/** Twelve hexadecimal digits that stand for `data`. Ids and seeds come from it: it never changes. */
export function digest(data: unknown): string {
  return createHash("sha256").update(JSON.stringify(data)).digest("hex").slice(0, 12);
}

export function nameOf({ source, sample }: Subject): string {
  return source.spec && source.sampled ? `${source.name} #${sample}` : source.name;
}

/** What to generate. A sample's seed depends on its parameters and its number alone. */
export function specOf({ source, sample }: Subject): GeneratorSpec | undefined {
  if (!source.spec || !source.sampled || source.spec.family === "domino") return source.spec;
  // Nine digits survive a spreadsheet.
  return { ...source.spec, seed: (parseInt(source.id, 16) + sample) % 1e9 };
}
