/** Shrinks a set of constraints that has no solution, by trying to do without parts of it. */

import { satisfies } from "../../model/check.ts";
import type { Assignment, Instance } from "../../model/instance.ts";
import { type Params, paramsOf } from "../../runtime/params/mod.ts";
import type { EngineSettings } from "../../runtime/settings.ts";
import { Pacer } from "../../runtime/task.ts";
import type { ExplainOutcome, Hooks } from "../outcome.ts";
import { type Oracle, type Question, UNKNOWN, type Verdict } from "./oracle.ts";
import { ModelRotation } from "./rotation.ts";
import { SearchOracle } from "./search_oracle.ts";
import { SelectorOracle } from "./selector_oracle.ts";

/**
 * The granted, the necessary and the open constraints together never have a solution. A part that
 * can go makes the next one larger, and a part that cannot makes it smaller. A question that takes
 * too long is put off, for it often becomes needless.
 */
export class Deletion {
  readonly #start: number = performance.now();
  readonly #params: Params;
  readonly #pacer: Pacer;
  /** The one that answered last comes first. */
  readonly #oracles: Oracle[];
  readonly #necessary: Set<number> = new Set();
  /** The last ones are tried first. */
  #open: readonly number[];
  #questions: number = 0;

  constructor(
    private readonly instance: Instance,
    private readonly granted: readonly number[],
    settings: EngineSettings,
    private readonly hooks: Hooks,
  ) {
    const isGranted = new Set(granted);
    this.#open = [...instance.constraints.keys()].filter((position) => !isGranted.has(position));
    this.#params = paramsOf(settings);
    this.#pacer = new Pacer(hooks);
    this.#oracles = [
      new SelectorOracle(instance, settings, this.#pacer),
      new SearchOracle(instance, settings, hooks.signal),
    ];
  }

  async run(): Promise<ExplainOutcome> {
    const { verdict, work } = await this.#ask(0, Infinity);
    if (verdict.status !== "unsat") {
      return { status: verdict.status, minimal: verdict.status === "sat", conflict: [] };
    }
    this.#open = verdict.core;
    await this.#shrink(work);
    const conflict = [...this.#necessary, ...this.#open].sort((i, j) => i - j);
    return { status: "unsat", minimal: this.#open.length === 0, conflict };
  }

  async #shrink(firstWork: number): Promise<void> {
    const { instance, granted, hooks: { signal } } = this;
    const rotation = new ModelRotation(instance, [...granted, ...this.#open], this.#params);
    let patience = firstWork * this.#params.explainGrowth;
    let putOff = 0;
    for (let size = Infinity; this.#open.length > 0 && !signal?.aborted;) {
      size = Math.ceil(Math.min(size, this.#open.length / 2));
      const [kept, spared] = [this.#open.slice(0, -size), this.#open.slice(-size)];
      const { verdict } = await this.#ask(size, patience);
      if (verdict.status === "unsat") {
        this.#open = verdict.core;
        size *= 2;
        continue;
      }
      if (verdict.status === "sat") {
        const violated = spared.filter((i) => !satisfies(instance.constraints[i], verdict.values));
        if (violated.length === 0) throw new Error("a conflict has turned out to have a solution");
        // One of the violated constraints is needed, so the others are tried first.
        const isViolated = new Set(violated);
        this.#open = [...violated, ...kept, ...spared.filter((i) => !isViolated.has(i))];
        if (violated.length === 1) await this.#keep(violated[0], verdict.values, rotation);
      } else {
        this.#open = [...spared, ...kept];
        if ((putOff += size) >= Math.min(this.#open.length, this.#params.explainPutOff)) {
          patience *= this.#params.explainGrowth;
          putOff = 0;
        }
      }
      size /= 2;
    }
  }

  async #keep(position: number, values: Assignment, rotation: ModelRotation): Promise<void> {
    const set = new Set([...this.granted, ...this.#necessary, ...this.#open]);
    const found = new Set([...this.granted, ...this.#necessary, position]);
    await this.#pacer.run(rotation.rotate(values, position, set, found));
    for (const each of this.#open) if (found.has(each)) this.#necessary.add(each);
    this.#open = this.#open.filter((each) => !found.has(each));
  }

  /** Asks without the last `spared` open constraints. The oracles take turns with ever more work. */
  async #ask(spared: number, maxWork: number): Promise<{ verdict: Verdict; work: number }> {
    const end = this.#open.length - spared;
    const question: Question = {
      held: [...this.granted, ...this.#necessary],
      tried: this.#open.slice(0, end),
      spared: this.#open.slice(end),
    };
    const { explainWork, explainGrowth } = this.#params;
    this.#report();
    for (let work = explainWork;; work *= explainGrowth) {
      for (const [rank, oracle] of this.#oracles.entries()) {
        const verdict = await oracle.decide(question, work / explainGrowth ** rank);
        if (verdict.status === "unknown") continue;
        if (rank > 0) this.#oracles.reverse();
        return { verdict, work };
      }
      if (work >= maxWork || this.hooks.signal?.aborted) return { verdict: UNKNOWN, work };
    }
  }

  #report(): void {
    const left = this.#necessary.size + this.#open.length;
    this.hooks.onProgress?.({
      phase: "search",
      elapsedMs: performance.now() - this.#start,
      decisions: 0,
      solutions: 0,
      objective: null,
      bound: null,
      pass: 0,
      tested: this.#questions++,
      removed: this.instance.constraints.length - this.granted.length - left,
    });
  }
}
