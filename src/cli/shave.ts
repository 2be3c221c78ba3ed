/** The command `shave`. */

import { flagOf } from "../jobs/option_table.ts";
import { checkShaveSettings, SHAVE_OPTIONS } from "../jobs/options.ts";
import type { ShaveOutcome } from "../jobs/outcome.ts";
import { shaveInstance } from "../jobs/shave.ts";
import { UsageError } from "../model/errors.ts";
import type { Instance } from "../model/instance.ts";
import { withBound } from "../model/objective.ts";
import type { Command } from "./command.ts";
import { Destination, OUT_OPTION, writeTo } from "./destination.ts";
import { ABOUT_FILE } from "./input.ts";
import { interruption } from "./interruption.ts";
import {
  JOB_OPTIONS,
  type JobOptions,
  NO_WORK,
  optionsIn,
  readInTime,
  showProgress,
} from "./job.ts";
import { print, warn } from "./output.ts";
import { reportShaving } from "./shave_report.ts";

interface Options extends JobOptions {
  readonly domains?: boolean;
  readonly declareDomains?: boolean;
}

/** The outcome when time is up before the instance is read. */
const NOT_STARTED: ShaveOutcome = {
  status: "unknown",
  complete: false,
  values: 0,
  removed: 0,
  removedByAc: 0,
  luckySolutions: 0,
  inverseConsistent: false,
  solution: null,
  domains: [],
  stats: { singletonTests: 0, ...NO_WORK },
};

export const command: Command = {
  operands: ["FILE"],
  about: `Removes values that are in no solution. An objective counts only under --bound. A
    time-out, SIGINT or SIGTERM ends the run with the values removed so far. ${ABOUT_FILE}`,
  options: {
    out: { ...OUT_OPTION, help: "write the reduced instance as XCSP3, whole or not at all" },
    declareDomains: {
      type: "boolean",
      help: "declare every reduced domain in --out, and add no unary tables",
    },
    domains: { type: "boolean", help: "print the values that are left" },
    ...JOB_OPTIONS,
    ...SHAVE_OPTIONS,
  },
  examples: [
    "shave scen11.xml",
    "shave model.xml --level wksac --k 8 --timeout 60 --out smaller.xml",
    "shave tour.xml --level poac --bound 420 --out smaller.xml",
    "shave catalogue.xml --level inverse --domains --json",
    "shave scen11.xml --level ac --ac ac2001 --count-checks",
  ],
  run: ({ operands: [file], options }) => shave(file, options),
};

async function shave(file: string, options: Options): Promise<number> {
  const settings = checkShaveSettings(optionsIn(SHAVE_OPTIONS, options), flagOf);
  if (options.out === "-" && (options.json || options.domains)) {
    throw new UsageError(`--out - and --${options.json ? "json" : "domains"} both need stdout`);
  }
  if (options.declareDomains && options.out === undefined) {
    throw new UsageError("--declare-domains means nothing without --out");
  }
  const signal = interruption(options.timeout);
  const onProgress = options.quiet ? undefined : showProgress;
  const roles = settings.level === "ac" ? [] : ["shave"];
  const { instance, readMs } = await readInTime(file, options, signal, roles);
  let outcome = NOT_STARTED;
  if (instance !== undefined) {
    await writeTo(options.out, async (reduced) => {
      outcome = await shaveInstance(instance, settings, { signal, onProgress });
      if (options.out !== undefined) {
        await writeReduced(reduced, withBound(instance, settings.bound), outcome, options);
      }
      return true;
    });
  } else if (options.out !== undefined) {
    warn(`arcwise: stopped before ${file} was read, so ${options.out} is not written`);
  }
  if (options.out === "-") return 0;
  const stdout = new Destination(print);
  await reportShaving(
    stdout,
    instance,
    { ...outcome, stats: { ...outcome.stats, readMs } },
    options,
  );
  stdout.flush();
  return 0;
}

async function writeReduced(
  destination: Destination,
  instance: Instance,
  { domains }: ShaveOutcome,
  { declareDomains }: Options,
): Promise<void> {
  const { writeXcsp3 } = await import("../formats/xcsp3/write.ts");
  for (const piece of writeXcsp3(instance, domains, { declareDomains })) destination.write(piece);
}
