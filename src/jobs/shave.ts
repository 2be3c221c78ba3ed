/** The shave job: compiles an instance, shaves it, and reports on the declared variables. */

import type { Domains } from "../engine/domains.ts";
import type { Constraint } from "../model/constraint.ts";
import { Instance } from "../model/instance.ts";
import { withBound } from "../model/objective.ts";
import { intersection, type Ranges, sizeOf } from "../model/ranges.ts";
import { compile } from "../compile/compile.ts";
import { buildNetwork, type Network } from "../compile/network.ts";
import { coreCount } from "../runtime/platform.ts";
import type { ShaveSettings } from "../runtime/settings.ts";
import { Pacer } from "../runtime/task.ts";
import { type Shaved, shaveNetwork } from "../shaving/shave_network.ts";
import type { Hooks, ShaveOutcome } from "./outcome.ts";

/** An interval with more values is shaved only at its bounds. */
const WIDE_ABOVE = 1 << 16;

/** Removes values that are in no solution. The objective counts only under a `bound`. */
export async function shaveInstance(
  instance: Instance,
  settings: ShaveSettings,
  hooks: Hooks = {},
): Promise<ShaveOutcome> {
  instance = withBound(instance, settings.bound);
  const job = new ShaveJob(instance, settings, hooks);
  // A variable that was wide, and no longer is, gets a bitset in a network compiled anew.
  let next: Instance | undefined = instance;
  while (next) next = await job.round(next);
  return job.outcome();
}

type Total = "singletonTests" | "checks" | "validityChecks" | "compileMs" | "shaveMs";

class ShaveJob {
  readonly #start: number = performance.now();
  readonly #values: number;
  #domains: readonly Ranges[];
  #ending: Shaved["ending"] = "stopped";
  #last: Shaved | undefined;
  #luckySolutions: number = 0;
  #solution: Int32Array | undefined;
  /** The values that the first propagation left, if it ended and a test followed. */
  #leftByAc: number | undefined;
  readonly #totals: Record<Total, number> = {
    singletonTests: 0,
    checks: 0,
    validityChecks: 0,
    compileMs: 0,
    shaveMs: 0,
  };

  constructor(
    private readonly instance: Instance,
    private readonly settings: ShaveSettings,
    private readonly hooks: Hooks,
  ) {
    this.#domains = instance.variables.map(({ domain }) => domain);
    this.#values = this.#count(sizeOf);
  }

  /** Compiles and shaves. Returns the instance for another round, if one is needed. */
  async round(instance: Instance): Promise<Instance | undefined> {
    const totals = this.#totals;
    const start = performance.now();
    const network = await this.#compile(instance);
    const compiled = performance.now();
    totals.compileMs += compiled - start;
    if (!network) return undefined;
    const shaved = this.#last = await this.#shave(network);
    totals.shaveMs += performance.now() - compiled;
    totals.singletonTests += shaved.tests;
    totals.checks += network.tally.checks + shaved.helpers.checks;
    totals.validityChecks += network.tally.validityChecks + shaved.helpers.validityChecks;
    this.#luckySolutions = Math.max(this.#luckySolutions, shaved.luckySolutions);
    this.#solution ??= shaved.solution;
    this.#ending = shaved.ending;
    if (shaved.ending === "wiped") return undefined;
    const { store } = network;
    this.#domains = this.#domains.map((domain, x) =>
      store.isWide(x) || store.size(x) < sizeOf(domain) ? leftOf(domain, store, x) : domain
    );
    const hasShrunk = (_: Ranges, x: number): boolean =>
      store.isWide(x) && !store.isFixed(x) && store.size(x) <= WIDE_ABOVE;
    if (shaved.ending === "stopped" || !this.#domains.some(hasShrunk)) return undefined;
    return narrowed(this.instance, this.#domains);
  }

  outcome(): ShaveOutcome {
    const { checks, validityChecks, ...totals } = this.#totals;
    const { threads = coreCount(), countChecks } = this.settings;
    const isWiped = this.#ending === "wiped";
    const domains = isWiped ? this.#domains.map(() => []) : this.#domains;
    const removed = this.#values - (isWiped ? 0 : this.#count(sizeOf));
    return {
      status: isWiped ? "unsat" : this.#luckySolutions > 0 ? "sat" : "unknown",
      complete: this.#ending !== "stopped",
      values: this.#values,
      removed,
      removedByAc: this.#leftByAc === undefined ? removed : this.#values - this.#leftByAc,
      luckySolutions: this.#luckySolutions,
      inverseConsistent: this.#last?.inverseConsistent ?? false,
      solution: this.#solution ?? null,
      domains,
      stats: {
        threads,
        ...totals,
        checks: countChecks ? checks : null,
        validityChecks: countChecks ? validityChecks : null,
      },
    };
  }

  #count(size: (domain: Ranges, x: number) => number): number {
    const { variables } = this.instance;
    return this.#domains.reduce((sum, it, x) => variables[x].derived ? sum : sum + size(it, x), 0);
  }

  async #compile(instance: Instance): Promise<Network | undefined> {
    const pacer = new Pacer({ signal: this.hooks.signal });
    const flatModel = await compile(instance, { ...this.settings, wideAbove: WIDE_ABOVE }, pacer);
    this.#ending = flatModel?.refuted ? "wiped" : "stopped";
    return flatModel?.refuted === false ? buildNetwork(flatModel, pacer) : undefined;
  }

  #shave(network: Network): Promise<Shaved> {
    const { signal, onProgress } = this.hooks;
    const { store } = network;
    const sizeLeft = (domain: Ranges, x: number): number =>
      store.isWide(x) ? sizeOf(leftOf(domain, store, x)) : store.size(x);
    return shaveNetwork(this.instance, network, this.settings, {
      signal,
      onArcConsistent: () => {
        if (this.settings.level === "ac") return;
        this.#leftByAc ??= this.#count(sizeLeft);
      },
      onProgress: ({ left, ...progress }) =>
        onProgress?.({
          ...progress,
          phase: "shave",
          elapsedMs: performance.now() - this.#start,
          decisions: 0,
          objective: null,
          bound: null,
          removed: Math.max(0, this.#values - left),
        }),
    });
  }
}

/** A wide variable has only its bounds in the store, and its holes in `domain`. */
function leftOf(domain: Ranges, store: Domains, x: number): Ranges {
  return store.isWide(x) ? intersection(domain, store.rangesOf(x)) : store.rangesOf(x);
}

/** The same problem, after unary constraints that state the domains. */
function narrowed(instance: Instance, domains: readonly Ranges[]): Instance {
  const { variables, constraints, objective, laterObjectives } = instance;
  const copy = Object.assign(new Instance(), { objective, laterObjectives });
  for (const term of variables) {
    const unary: Constraint = { kind: "member", term, values: domains[term.id], supports: true };
    copy.variables.push(term);
    copy.constraints.push(unary);
  }
  for (const constraint of constraints) copy.constraints.push(constraint);
  return copy;
}
