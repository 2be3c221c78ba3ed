/** Answers with the default search, on an instance of just the constraints in question. */

import { WORK_PER_STEP } from "../../engine/queue.ts";
import type { Instance } from "../../model/instance.ts";
import type { EngineSettings } from "../../runtime/settings.ts";
import { solveInstance } from "../solve.ts";
import { type Oracle, type Question, UNKNOWN, type Verdict } from "./oracle.ts";

/** It starts afresh each time and has no cores, but has the kernels and every other strategy. */
export class SearchOracle implements Oracle {
  constructor(
    private readonly instance: Instance,
    private readonly settings: EngineSettings,
    private readonly signal: AbortSignal | undefined,
  ) {}

  async decide({ held, tried }: Question, work: number): Promise<Verdict> {
    const { status, best } = await solveInstance(
      this.instance.subset([...held, ...tried].sort((i, j) => i - j)),
      this.settings,
      { want: "best", steps: work / WORK_PER_STEP },
      { signal: this.signal },
    );
    if (best) return { status: "sat", values: best.values };
    return status === "unsat" ? { status, core: tried } : UNKNOWN;
  }
}
