/** Reads a plan from its file. */

import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { dirname, resolve } from "@std/path";
import { decodeText } from "../../formats/decode.ts";
import { InputError } from "../../model/errors.ts";
import { onDisk } from "../disk.ts";
import { single } from "./axes.ts";
import { configurationsOf } from "./configurations.ts";
import { PLAN_KEYS } from "./keys.ts";
import type { Configuration, Plan, Source } from "./plan.ts";
import { sourcesOf } from "./sources.ts";
import { Spot } from "./spot.ts";

/** Runs are numbered in 32 bits. */
const MAX_RUNS = 2 ** 31 - 1;

/**
 * Reads a plan, or throws an `InputError` with the place of its first mistake. Instances are
 * looked for in `root`, which is the plan's folder by default.
 */
export async function readPlan(file: string, root?: string): Promise<Plan> {
  const document = Spot.root(file, textOf(file));
  const members = document.members(["instances", "runs", ...Object.keys(PLAN_KEYS)]);
  const entries = (key: string): Spot[] =>
    members.get(key)?.items() ?? document.fail(`"${key}" is missing`);
  single(members, PLAN_KEYS, "title");
  const folder = dirname(resolve(file));
  const timeout = single<number>(members, PLAN_KEYS, "timeout");
  const measureMemory = single<boolean>(members, PLAN_KEYS, "measureMemory");

  const configurations = new Map<string, Configuration>();
  for (const entry of entries("runs")) {
    for (const configuration of configurationsOf(entry, { timeout, measureMemory, folder })) {
      const { name } = configuration;
      if (configurations.has(name)) entry.fail(`two configurations are called "${name}"`);
      configurations.set(name, configuration);
    }
  }

  // An instance that two entries name is run once.
  const sources = new Map<string, Source>();
  let instances = 0;
  for (const entry of entries("instances")) {
    for (const source of await sourcesOf(entry, resolve(root ?? folder))) {
      const known = sources.get(source.id)?.samples ?? 0;
      if (source.samples > known) sources.set(source.id, source);
      instances += Math.max(0, source.samples - known);
    }
    if (instances * configurations.size > MAX_RUNS) entry.fail(`over ${MAX_RUNS} runs`);
  }
  return {
    sources: [...sources.values()],
    configurations: [...configurations.values()],
    written: document.value,
  };
}

/** No code page is guessed: a wrong one would change the names that tie rows to their runs. */
function textOf(file: string): string {
  const bytes = onDisk(file, () => readFileSync(file));
  // UTF-16 and UTF-32 have zero bytes.
  if (bytes.includes(0) || isUtf8(bytes)) return decodeText(bytes);
  const line = bytes.toString().split(/\r\n?|\n/).findIndex((text) => text.includes("\ufffd")) + 1;
  throw new InputError("this line is not UTF-8; save the plan as UTF-8", { file, line });
}
