/** Answers with one learning engine, in which each constraint holds under a Boolean of its own. */

import { compile } from "../../compile/compile.ts";
import { buildNetwork } from "../../compile/network.ts";
import { Engine } from "../../engine/engine.ts";
import { GT, LE, type Literal } from "../../engine/literal.ts";
import { UnsupportedError } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import { interval } from "../../model/ranges.ts";
import { Random } from "../../runtime/random.ts";
import type { EngineSettings } from "../../runtime/settings.ts";
import type { Pacer } from "../../runtime/task.ts";
import { ActivityBrancher } from "../../search/branching/activity_brancher.ts";
import { explainedReplica } from "../../search/restarts/learning.ts";
import { type Oracle, type Question, UNKNOWN, type Verdict } from "./oracle.ts";

const BOOLEAN = interval(0, 1);

/** It keeps its clauses from one question to the next, and its cores hold only what took part. */
export class SelectorOracle implements Oracle {
  #engine: Engine | "refuted" | "unsupported" | undefined;
  /** The selector of each constraint that is neither held nor gone for good. */
  readonly #selectors: Map<number, number> = new Map();
  #selectorsAtFirst: number = 0;

  constructor(
    private readonly instance: Instance,
    private readonly settings: EngineSettings,
    private readonly pacer: Pacer,
  ) {}

  async decide(question: Question, work: number): Promise<Verdict> {
    const { tried, spared } = question;
    if (this.#engine === "unsupported") return UNKNOWN;
    // Held constraints propagate better without a selector, and those that are gone cost time.
    if (!this.#engine || tried.length + spared.length < this.#selectorsAtFirst / 4) {
      this.#engine = await this.#build(question);
    }
    const engine = this.#engine;
    if (engine === "refuted") return { status: "unsat", core: [] };
    if (!(engine instanceof Engine)) return UNKNOWN;
    this.#settleSelectors(engine, question);
    const switches = tried.map((position) => this.#literalOf(position, true));
    const others = spared.map((position) => this.#literalOf(position, false));
    const answer = await this.pacer.run(engine.solve([...others, ...switches], { work }));
    if (answer?.status === "solution") return { status: "sat", values: answer.values };
    if (answer?.status !== "failed") return UNKNOWN;
    const core = new Set(answer.core);
    return { status: "unsat", core: tried.filter((_, i) => core.has(switches[i])) };
  }

  async #build(
    { held, tried, spared }: Question,
  ): Promise<Engine | "refuted" | "unsupported" | undefined> {
    const { instance, settings, pacer } = this;
    const switched = instance.subset(held);
    this.#selectors.clear();
    for (const position of [...tried, ...spared]) {
      const literal = switched.addVariable(`selector ${position}`, BOOLEAN);
      const constraint = instance.constraints[position];
      switched.addConstraint({ kind: "reified", constraint, literal, mode: "implies" });
      this.#selectors.set(position, literal.id);
    }
    this.#selectorsAtFirst = this.#selectors.size;
    try {
      const flatModel = await compile(switched, { ...settings, forSpeed: true }, pacer);
      if (flatModel?.refuted) return "refuted";
      const plain = flatModel && await buildNetwork(flatModel, pacer);
      const network = plain && await pacer.run(explainedReplica(plain));
      const random = new Random(settings.seed ?? 0);
      return network && new Engine(network, new ActivityBrancher(network, { random }));
    } catch (error) {
      // Bounds that a constraint no longer sets may leave another with too large a magnitude.
      if (error instanceof UnsupportedError) return "unsupported";
      throw error;
    }
  }

  /** Fixes the selectors that no later question can change. */
  #settleSelectors(engine: Engine, { held, tried, spared }: Question): void {
    const [isHeld, isOpen] = [new Set(held), new Set([...tried, ...spared])];
    for (const position of this.#selectors.keys()) {
      if (isOpen.has(position)) continue;
      engine.addClause([this.#literalOf(position, isHeld.has(position))]);
      this.#selectors.delete(position);
    }
  }

  #literalOf(position: number, on: boolean): Literal {
    return { x: this.#selectors.get(position)!, relation: on ? GT : LE, value: 0 };
  }
}
