/** The first half of a run that shaves an instance and then gives it to an external solver. */

import { join } from "@std/path";
import { writeXcsp3 } from "../../formats/xcsp3/write.ts";
import { shaveInstance } from "../../jobs/shave.ts";
import { withBound } from "../../model/objective.ts";
import { deadline } from "../../runtime/deadline.ts";
import type { ShaveSettings } from "../../runtime/settings.ts";
import { writeWhole } from "../../runtime/whole_file.ts";
import type { Run } from "../plan/plan.ts";
import type { Measures } from "../results/row.ts";
import { instanceOf, measuresOf, rehearse, type RunObserver } from "./attempt.ts";
import { ownPeakMB } from "./memory.ts";

export interface Shaving {
  readonly measures: Measures;
  /** The reduced instance. There is none if shaving gave the answer or used up the time. */
  readonly file?: string;
}

/** Reading, shaving and writing all count towards the run's time. */
export async function shaveFirst(
  run: Run,
  settings: ShaveSettings,
  scratch: string,
  observer: RunObserver,
): Promise<Shaving> {
  const { source, configuration } = run;
  await rehearse(configuration);
  const generated = source.spec && await instanceOf(run);
  const controller = new AbortController();
  const { signal } = controller;
  const start = performance.now();
  const spent = (): Measures => ({
    ms: performance.now() - start,
    peakMB: configuration.measureMemory ? ownPeakMB() : null,
  });
  observer.clock(true);
  const cancel = deadline(controller, 1000 * (configuration.timeout ?? Infinity));
  try {
    const instance = generated ?? await instanceOf(run, signal);
    const outcome = await shaveInstance(instance, settings, { signal });
    const { status, complete: _, ...counts } = measuresOf(outcome);
    // As under `solve --shave`, a lucky solution ends the run unless a better one is wanted.
    const isAnswered = status === "unsat" || status === "sat" && !instance.objective;
    if (isAnswered || !outcome.complete) {
      const verified = status === "sat";
      return { measures: { ...counts, ...spent(), status, complete: isAnswered, verified } };
    }
    const file = join(scratch, "shaved.xml");
    writeWhole(file, writeXcsp3(withBound(instance, settings.bound), outcome.domains));
    return { measures: { ...counts, ...spent() }, file };
  } catch (error) {
    if (signal.aborted && error === signal.reason) return { measures: spent() };
    throw error;
  } finally {
    cancel();
  }
}
