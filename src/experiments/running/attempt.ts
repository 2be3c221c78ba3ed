/** One run, from the instance's name to what was measured. */

import { readInstance } from "../../formats/mod.ts";
import { generate, type GeneratorSpec } from "../../generators/mod.ts";
import type { Found, ShaveOutcome } from "../../jobs/outcome.ts";
import { shaveInstance } from "../../jobs/shave.ts";
import { streamSolutions } from "../../jobs/solve.ts";
import { InputError, UnsupportedError, UsageError } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import { deadline } from "../../runtime/deadline.ts";
import { type Configuration, digest, type Run, specOf, type Subject } from "../plan/plan.ts";
import type { Measures } from "../results/row.ts";

/** Hears what must not be lost if the run has to be killed. */
export interface RunObserver {
  /** The time that the time-out limits starts, or is over. */
  clock(running: boolean): void;
  note(measures: Measures): void;
}

/** It needs a little search, and has a few solutions. */
const REHEARSAL: GeneratorSpec = { family: "model-b", n: 8, d: 4, e: 20, tightness: 0.3 };
const rehearsed = new Set<string>();

let lastGenerated: { readonly key: string; readonly instance: Instance } | undefined;

/** A file is read for every run, as its time counts. A generated instance is made once. */
export function instanceOf(subject: Subject, signal?: AbortSignal): Instance | Promise<Instance> {
  const { source, sample } = subject;
  if (!source.spec) {
    return readInstance(source.path, { ...source.reading, name: source.name, signal });
  }
  const key = `${source.id} ${sample}`;
  if (lastGenerated?.key !== key) lastGenerated = { key, instance: generate(specOf(subject)!) };
  return lastGenerated.instance;
}

/** Runs arcwise until it is done, its time is up or `controller` is aborted. It never throws. */
export async function attempt(
  run: Run,
  controller: AbortController,
  observer?: RunObserver,
): Promise<Measures> {
  const { source, configuration } = run;
  const { signal } = controller;
  const measures: Measures = {};
  const note = (more: Measures): void => observer?.note(Object.assign(measures, more));
  let start = performance.now();
  let cancel: (() => void) | undefined;
  try {
    await rehearse(configuration, signal);
    start = performance.now();
    const generated = source.spec && await instanceOf(run);
    measures.readMs = performance.now() - start;
    start = performance.now();
    observer?.clock(true);
    cancel = deadline(controller, 1000 * (configuration.timeout ?? Infinity));
    const instance = generated ?? await instanceOf(run, signal);
    if (!generated) measures.readMs = performance.now() - start;
    if (configuration.command === "shave") {
      Object.assign(
        measures,
        measuresOf(await shaveInstance(instance, configuration.settings, { signal })),
      );
    } else if (configuration.command === "solve") {
      if (configuration.goal.want === "best") {
        measures.direction = instance.objective?.direction ?? "";
      }
      note({});
      const onFound = ({ objective }: Found): void =>
        note({ status: "sat", objective, verified: true });
      Object.assign(measures, await solve(instance, configuration, signal, onFound));
    }
  } catch (error) {
    if (!signal.aborted || error !== signal.reason) Object.assign(measures, failureOf(error));
  } finally {
    cancel?.();
  }
  measures.ms = performance.now() - start;
  return measures;
}

/** Loads a configuration's code on this thread, so that its first run is not charged for that. */
export async function rehearse(configuration: Configuration, signal?: AbortSignal): Promise<void> {
  if (rehearsed.has(configuration.id)) return;
  rehearsed.add(configuration.id);
  const instance = generate(REHEARSAL);
  if (configuration.command === "solve") {
    const goal = { want: configuration.goal.want };
    await solve(instance, { ...configuration, goal }, signal, () => {});
  } else if (configuration.settings) {
    await shaveInstance(instance, configuration.settings, { signal });
  }
}

export function failureOf(error: unknown): Measures {
  if (error instanceof UnsupportedError) return { status: "unsupported", message: error.feature };
  const isRefusal = error instanceof InputError || error instanceof UsageError;
  return isRefusal
    ? { status: "error", message: error.message }
    : { status: "crash", message: String(error) };
}

async function solve(
  instance: Instance,
  { settings, goal, timeout }: Configuration & { command: "solve" },
  signal: AbortSignal | undefined,
  onFound: (found: Found) => void,
): Promise<Measures> {
  const stream = streamSolutions(instance, settings, { ...goal, timeout }, { signal });
  let step = await stream.next();
  for (; !step.done; step = await stream.next()) if (goal.want === "best") onFound(step.value);
  const { status, complete, best, bound, solutions, stats } = step.value;
  const { decisions, failures, checks, validityChecks, compileMs, shaveMs, searchMs } = stats;
  return {
    status,
    complete: complete || goal.want === "all" && solutions >= (goal.limit ?? Infinity),
    objective: goal.want === "best" ? best?.objective ?? null : null,
    bound,
    solutions: goal.want === "best" ? "" : String(solutions),
    verified: best !== null,
    decisions,
    failures,
    checks,
    validityChecks,
    compileMs,
    shaveMs,
    searchMs,
  };
}

export function measuresOf(outcome: ShaveOutcome): Measures {
  const { status, complete, values, removed, luckySolutions, inverseConsistent, domains } = outcome;
  const { singletonTests, checks, validityChecks, compileMs, shaveMs } = outcome.stats;
  return {
    status,
    complete,
    values,
    removed,
    luckySolutions,
    inverseConsistent,
    // The letter keeps a spreadsheet from taking it for a number.
    closure: complete && status !== "unsat" ? `d${digest(domains)}` : "",
    singletonTests,
    checks,
    validityChecks,
    compileMs,
    shaveMs,
  };
}
