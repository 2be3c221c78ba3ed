/** One run of another solver, which speaks the protocol of the XCSP3 competition. */

import { mkdirSync, rmSync } from "node:fs";
import { basename, join } from "@std/path";
import { type Answer, parseAnswer } from "../../formats/answer.ts";
import { detectFormat } from "../../formats/detect.ts";
import { readBytes, textOf } from "../../formats/files.ts";
import { writeXcsp3 } from "../../formats/xcsp3/write.ts";
import { claimOf, judge } from "../../jobs/check.ts";
import { InputError } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import { writeWhole } from "../../runtime/whole_file.ts";
import { filled, placeholdersIn } from "../plan/placeholders.ts";
import type { ExternalJob, Run, Subject } from "../plan/plan.ts";
import type { Measures } from "../results/row.ts";
import { failureOf, instanceOf, type RunObserver } from "./attempt.ts";
import { shaveFirst, type Shaving } from "./shave_first.ts";
import { runSolver, type Transcript } from "./solver.ts";

export interface Workplace extends RunObserver {
  /** A folder for the copy of an instance. */
  readonly scratch: string;
  /** Hears the solver's process id, and `undefined` when it has ended. */
  onSolver(pid?: number): void;
}

let lastCopy: { readonly key: string; readonly path: string } | undefined;

/**
 * The solver's process is timed, and any shaving before it, but neither a plain copy nor the check.
 * It never throws.
 */
export async function attemptExternal(
  run: Run,
  job: ExternalJob,
  place: Workplace,
): Promise<Measures> {
  let shaving: Shaving | undefined;
  try {
    shaving = job.settings && await shaveFirst(run, job.settings, place.scratch, place);
  } catch (error) {
    return failureOf(error);
  }
  if (shaving && shaving.file === undefined) return shaving.measures;
  return { ...shaving?.measures, ...await callSolver(run, job, place, shaving) };
}

async function callSolver(
  run: Run,
  { words, folder }: ExternalJob,
  place: Workplace,
  shaving: Shaving | undefined,
): Promise<Measures> {
  const { source, configuration: { timeout = Infinity, measureMemory } } = run;
  const spentMs = shaving?.measures.ms ?? 0;
  let transcript: Transcript;
  try {
    const needsCopy = source.spec || placeholdersIn(words).includes("xcsp3");
    const xcsp3 = shaving?.file ?? (needsCopy ? await plainCopy(run, place.scratch) : "");
    const command = words.map((word) =>
      filled(word, {
        xcsp3,
        file: source.spec || shaving ? xcsp3 : source.path,
        // Many solvers take whole seconds only.
        timeout: timeout - Math.floor(spentMs / 1000),
      })
    );
    place.clock(true);
    const limits = { timeoutMs: 1000 * timeout - spentMs, measureMemory };
    transcript = await runSolver(command, folder, limits, place.onSolver);
  } catch (error) {
    return failureOf(error);
  }
  place.onSolver();
  place.clock(false);
  const answer = parseAnswer(transcript.output);
  const claim = {
    ...atItsWord(answer, transcript),
    ms: spentMs + transcript.ms,
    peakMB: Math.max(transcript.peakMB ?? 0, shaving?.measures.peakMB ?? 0) || null,
  };
  const hasSolution = claim.status === "sat" || claim.status === "optimal";
  if (!hasSolution && answer.instantiation === undefined) return claim;
  place.note({ ...shaving?.measures, ...claim });
  try {
    return { ...claim, ...verdictOn(await instanceOf(run), answer, transcript.timedOut) };
  } catch (error) {
    return { ...claim, message: `not checked: ${failureOf(error).message}` };
  }
}

/** The instance as an uncompressed XCSP3 file. One that is XCSP3 already keeps its text. */
async function plainCopy(subject: Subject, scratch: string): Promise<string> {
  const { source, sample } = subject;
  const key = `${source.id} ${sample}`;
  if (lastCopy?.key === key) return lastCopy.path;
  lastCopy = undefined;
  const folder = join(scratch, "instance");
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
  const name = source.spec?.family ?? basename(source.name);
  const path = join(folder, `${name.replace(/\.xml.*/, "").replace(/[^\w.-]/g, "_")}.xml`);
  const stored = source.spec ? undefined : await readBytes(source.path);
  const text = stored && await textOf(stored);
  if (text && detectFormat(text) === "xcsp3") writeWhole(path, [text]);
  else writeWhole(path, writeXcsp3(await instanceOf(subject)));
  lastCopy = { key, path };
  return path;
}

/** What the solver says, taken at its word. */
function atItsWord(answer: Answer, { timedOut, epitaph }: Transcript): Measures {
  const { status, bound, instantiation } = answer;
  const objective = bound ?? null;
  if (status === "unsupported") return { status };
  if (status === "unsat") return { status, complete: true };
  if (status === "optimal") return { status, objective, complete: true };
  if (status === "sat") return { status, objective, complete: bound === undefined };
  if (status === undefined && !timedOut) {
    return { status: "crash", objective, message: `no "s" line; ${epitaph}` };
  }
  return { status: (bound ?? instantiation) === undefined ? "unknown" : "sat", objective };
}

/** What our checker makes of it. */
function verdictOn(instance: Instance, answer: Answer, timedOut: boolean): Measures {
  const { objective: goal } = instance;
  const known: Measures = { direction: goal?.direction ?? "" };
  if (answer.status === "sat") known.complete = !goal;
  if (answer.instantiation === undefined) {
    return { ...known, message: "no solution was printed, so none was checked" };
  }
  const wrong = (message: string): Measures => ({
    ...known,
    status: "wrong",
    complete: false,
    message,
  });
  // A signal or a crash may fall between a solution and its `o` line.
  const bound = timedOut || answer.status === undefined ? undefined : answer.bound;
  try {
    const claim = claimOf(instance, { ...answer, bound });
    const { verdict, reason, objective = null } = judge(instance, claim);
    return verdict === "wrong" ? wrong(reason) : { ...known, objective, verified: true };
  } catch (error) {
    if (error instanceof InputError) return wrong(error.reason);
    throw error;
  }
}
