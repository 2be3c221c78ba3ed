/** The entries of a plan's `runs`. */

import {
  checkShaveSettings,
  checkSolveSettings,
  goalOf,
  type GoalOptions,
} from "../../jobs/options.ts";
import { UsageError } from "../../model/errors.ts";
import type { ShaveSettings } from "../../runtime/settings.ts";
import { isAxis, type Point, pointsOf, single, wordsOf } from "./axes.ts";
import { RUN_AXES, RUN_KEYS } from "./keys.ts";
import { filled, placeholdersIn } from "./placeholders.ts";
import { type Configuration, digest, type Job } from "./plan.ts";
import type { Spot } from "./spot.ts";

/** What an entry takes from the plan around it. */
export interface Surroundings {
  readonly timeout: number | undefined;
  readonly measureMemory: boolean | undefined;
  /** Where external solvers are started. */
  readonly folder: string;
}

/** The placeholders that name the instance. */
const OF_INSTANCE = ["file", "xcsp3"];

export function configurationsOf(entry: Spot, plan: Surroundings): Configuration[] {
  const command = commandOf(entry);
  const axes = RUN_AXES[command];
  const head = command === "external" ? "external" : "command";
  const members = entry.members([head, ...Object.keys({ ...RUN_KEYS, ...axes })]);
  const given = single<string>(members, RUN_KEYS, "name");
  const timeout = single<number>(members, RUN_KEYS, "timeout") ?? plan.timeout;
  const measureMemory = single<boolean>(members, RUN_KEYS, "measureMemory") ??
    plan.measureMemory ?? false;
  const external = members.get("external");
  return pointsOf(members, axes).map((point) => {
    const threads = point.threads as number ?? 1;
    const job: Job = command === "external"
      ? {
        command,
        words: commandLine(external!, { ...point, threads, timeout }),
        folder: plan.folder,
        settings: entry.within(() => shavingBefore(point)),
      }
      : entry.within(() => jobOf(command, point));
    const options = Object.entries(point);
    const shown = options.filter(([key]) => given === undefined || isAxis(members.get(key)));
    const title = given ?? external?.items().map((word) => word.text()).join(" ") ?? command;
    const name = [title, ...wordsOf(Object.fromEntries(shown))].join(" ");
    // Rows without a peak must not pass for those of a plan that asks for one.
    const words = wordsOf(measureMemory ? { ...point, measureMemory } : point).sort();
    const id = digest([name, external?.value ?? command, words]);
    return { id, name, timeout, threads, measureMemory, ...job };
  });
}

function commandOf(entry: Spot): Job["command"] {
  const members = entry.members();
  if (members.has("external")) return "external";
  const spot = members.get("command");
  const command = spot?.text() ?? "solve";
  if (command === "solve" || command === "shave") return command;
  return spot!.fail(`expected "solve" or "shave", found "${command}"`);
}

/** A run has one thread unless it asks for more: the other cores do other runs. */
function jobOf(command: "solve" | "shave", point: Point): Job {
  if (command === "shave") {
    return { command, settings: { threads: 1, ...checkShaveSettings(point) } };
  }
  const { count, all, solutions, gap, target, stall, ...raw } = point;
  const goal = goalOf({ count, all, solutions, gap, target, stall } as GoalOptions);
  return { command, settings: { threads: 1, ...checkSolveSettings(raw) }, goal };
}

/** How an entry for an external solver wants the instance shaved, if at all. */
function shavingBefore({ shave, threads = 1, seed, ...others }: Point): ShaveSettings | undefined {
  if (shave !== undefined) {
    const spell = (name: string): string => name === "level" ? "shave" : name;
    return checkShaveSettings({ level: shave, threads, seed, ...others }, spell);
  }
  const [stray] = Object.keys(others);
  if (stray) throw new UsageError(`${stray} means nothing to an external solver without shave`);
}

/** The command's words. The placeholders of the instance and of the time left are filled later. */
function commandLine(spot: Spot, values: Point): string[] {
  if (spot.type !== "array") {
    spot.fail('expected a list of arguments such as ["ace", "{file}"]: no shell splits a command');
  }
  const words = spot.items().map((word) => {
    for (const name of placeholdersIn([word.text()])) {
      if (OF_INSTANCE.includes(name)) continue;
      if (!["timeout", "threads", "seed"].includes(name)) {
        word.fail(`{${name}} is none of {file}, {xcsp3}, {timeout}, {threads} and {seed}`);
      }
      if (values[name] === undefined) {
        word.fail(`{${name}} stands for nothing: no ${name} is given`);
      }
    }
    return filled(word.text(), { ...values, timeout: undefined });
  });
  if (!placeholdersIn(words).some((name) => OF_INSTANCE.includes(name))) {
    spot.fail("no argument names the instance: add {file} or {xcsp3}");
  }
  return words;
}
