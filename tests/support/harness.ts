/** The one test of every constraint: random cases, pruned and backtracked, against brute force. */

import { assert, assertEquals } from "@std/assert";
import { DECIDED } from "../../src/engine/implication_trail.ts";
import { objectiveOf, violationOf } from "../../src/model/check.ts";
import type { Constraint } from "../../src/model/constraint.ts";
import { UnsupportedError } from "../../src/model/errors.ts";
import type { Instance } from "../../src/model/instance.ts";
import { valuesOf } from "../../src/model/ranges.ts";
import type { FlatModel } from "../../src/compile/flat_model.ts";
import { FlatModelBuilder } from "../../src/compile/flat_model_builder.ts";
import { Limits } from "../../src/compile/flatten/basic/limits.ts";
import { BASIC_LOWERINGS } from "../../src/compile/flatten/basic/mod.ts";
import { CONDITIONAL_LOWERINGS } from "../../src/compile/flatten/conditional/mod.ts";
import { GLOBAL_LOWERINGS } from "../../src/compile/flatten/global/mod.ts";
import { buildNetwork, type Network } from "../../src/compile/network.ts";
import { explainedArcs } from "../../src/propagators/binary/explained_arcs.ts";
import { Random } from "../../src/runtime/random.ts";
import { finish } from "../../src/runtime/task.ts";
import { solutionsOf } from "./brute_force.ts";
import { checkExplanations } from "./explanations.ts";
import { Maker } from "./random_instances.ts";

/** One way to compile. */
export interface Mode {
  readonly forSpeed: boolean;
  /** If false, `Limits` are 0, so that small constraints reach the propagators of large ones. */
  readonly tabulate: boolean;
  /** Whether intervals of more than two values are held as bounds. */
  readonly wide: boolean;
}

/**
 * `domain`: every value left is in a solution. `bounds`: every bound is in a solution, once the
 * holes of the domains are filled.
 */
export type Strength = "domain" | "bounds" | undefined;

export interface Trial {
  /** What propagation achieves. `plain` says that every term is a variable of its own. */
  readonly strength?: (mode: Mode, plain: boolean) => Strength;
  /** How many cases to make. Each is compiled in every mode. */
  readonly cases?: number;
  /** The most tuples that the domains of a case may make. */
  readonly maxSpace?: number;
  /** Kinds of flat constraint that some case must reach. */
  readonly reaches?: readonly string[];
  /** Makes the parts of each case. */
  readonly maker?: typeof Maker;
  /** Tuning numbers to override, so that small cases reach what serves large ones. */
  readonly params?: string;
  /** Whether a case may be refused as unsupported. */
  readonly mayRefuse?: boolean;
}

const MODES: readonly Mode[] = [
  { forSpeed: false, tabulate: true, wide: false },
  { forSpeed: false, tabulate: false, wide: false },
  { forSpeed: true, tabulate: true, wide: false },
  { forSpeed: true, tabulate: false, wide: false },
  { forSpeed: true, tabulate: false, wide: true },
];
/** Shaving meets wide variables seldom, so only every third case is compiled like this. */
const WIDE_FOR_STRENGTH: Mode = { forSpeed: false, tabulate: false, wide: true };
const DIVES = 6;
/** For a longer run: how many times the usual number of cases to make. */
export const EFFORT = Number(Deno.env.get("ARCWISE_EFFORT") ?? 1);

/**
 * Checks the constraints that `generate` makes, and the objective if it gives `make.instance` one.
 * No solution is lost, no other tuple passes, fixing the declared variables fixes the auxiliary
 * ones, the claimed strength holds, a second call removes nothing, and every explanation is right.
 */
export async function checkConstraint(
  generate: (make: Maker) => Constraint | Constraint[],
  trial: Trial = {},
): Promise<void> {
  const reached = new Set<string>();
  let solutionCount = 0;
  for (let seed = 0; seed < (trial.cases ?? 40) * EFFORT; seed++) {
    const make = new (trial.maker ?? Maker)(new Random(seed), seed % 2 === 0, trial.maxSpace);
    const { instance, random, plain } = make;
    instance.constraints.push(...[generate(make)].flat());
    const solutions = solutionsOf(instance);
    solutionCount += solutions.length;
    for (const mode of seed % 3 === 0 ? [...MODES, WIDE_FOR_STRENGTH] : MODES) {
      try {
        const flatModel = compileIn(mode, instance, trial.params);
        for (const { kind } of flatModel.flatConstraints) reached.add(kind);
        if (flatModel.refuted) assertEquals(solutions, [], "compiling refuted it");
        else {
          let network = (await buildNetwork(flatModel))!;
          if (mode.forSpeed) network = finish(network.replica(explainedArcs));
          new Walk(instance, network, random, trial.strength?.(mode, plain)).run(solutions);
        }
      } catch (cause) {
        if (trial.mayRefuse && cause instanceof UnsupportedError) continue;
        throw new Error(`seed ${seed}, ${JSON.stringify(mode)}\n${describe(instance)}`, { cause });
      }
    }
  }
  assert(solutionCount > 0, "no case has a solution");
  for (const kind of trial.reaches ?? []) assert(reached.has(kind), `no case reaches ${kind}`);
}

export function compileIn(
  { forSpeed, tabulate, wide }: Mode,
  instance: Instance,
  params?: string,
): FlatModel {
  const settings = { forSpeed, optimise: true, params, wideAbove: wide ? 2 : undefined };
  const drafting = new FlatModelBuilder(instance, settings, {
    ...BASIC_LOWERINGS,
    ...GLOBAL_LOWERINGS,
    ...CONDITIONAL_LOWERINGS,
  });
  if (!tabulate) Object.assign(drafting.shared(Limits), { values: 0, pairs: 0, tuples: 0 });
  return finish(drafting.flatModel());
}

function describe({ variables, constraints, objective }: Instance): string {
  const domains = variables.map((x) => `${x.name} in {${valuesOf(x.domain)}}`);
  const text = JSON.stringify([constraints, objective], (_, part) => {
    if (ArrayBuffer.isView(part)) return String(part);
    return part?.op === "var" ? part.name : part?.args ? { [part.op]: part.args } : part;
  });
  return `${domains.join(", ")}\n${text.replaceAll('"', "")}`;
}

/** The whole tree, and then random dives, on one network. */
class Walk {
  /** The solutions, with the values of the auxiliary variables. */
  readonly #leaves: number[][] = [];

  constructor(
    private readonly instance: Instance,
    private readonly network: Network,
    private readonly random: Random,
    private readonly strength: Strength,
  ) {}

  run(solutions: number[][]): void {
    if (!this.#propagate(solutions)) return;
    assertEquals(this.#count(), solutions.length, "the number of solutions");
    const { store } = this.network;
    const dives = this.#open().some((x) => store.isWide(x)) ? 2 * DIVES : DIVES;
    for (let dive = 0; dive < dives; dive++) this.#dive(solutions);
  }

  #open(): number[] {
    return this.instance.variables.map((x) => x.id).filter((x) => !this.network.store.isFixed(x));
  }

  #domains(count = this.instance.variables.length): number[][] {
    return Array.from({ length: count }, (_, x) => valuesOf(this.network.store.rangesOf(x)));
  }

  #within(solutions: number[][]): number[][] {
    return solutions.filter((values) => values.every((a, x) => this.network.store.has(x, a)));
  }

  #dive(solutions: number[][]): void {
    const { random, network: { store } } = this;
    if (this.#open().length === 0) return;
    store.trail.push();
    if (store.implications) store.implications.cause = DECIDED;
    for (let count = random.pick([1, 1, 2, 3]); count > 0 && this.#open().length > 0; count--) {
      const x = random.pick(this.#open());
      const narrow = random.pick(
        ["fix", "remove", "remove", "removeBelow", "removeAbove"] as const,
      );
      store[narrow](x, random.pick(valuesOf(store.rangesOf(x))));
      // Both bounds of a wide variable may land at once on values whose removal it ignored.
      if (store.isWide(x) && random.chance(0.5)) {
        const value = random.between(store.min(x), store.max(x));
        store.keepBetween(x, value, value + random.below(3));
      }
    }
    const left = this.#within(solutions);
    if (this.#propagate(left)) {
      do this.#dive(left); while (random.chance(0.25));
    }
    store.trail.pop();
  }

  /** Propagates and checks the outcome, given the solutions within the domains. */
  #propagate(solutions: number[][]): boolean {
    const { store, queue } = this.network;
    const since = store.implications?.top ?? 0;
    const consistent = queue.propagate();
    if (store.implications && store.trail.depth > 0) {
      checkExplanations(this.network, this.#leaves, since, !consistent);
    }
    if (!consistent) {
      assertEquals(solutions, [], "propagation failed");
      assert(queue.failed!.culprits().every((x) => x >= 0 && x < store.count), "culprits");
      return false;
    }
    assertEquals(this.#within(solutions), solutions, "a solution was lost");
    if (this.#open().length === 0) assertEquals(solutions.length, 1, "a wrong tuple passed");
    this.#checkStrength(solutions);
    // A filter that backs off may skip a call. The other modes check it without.
    if (this.network.flatModel.flatConstraints.some((it) => "rationed" in it && it.rationed)) {
      return true;
    }
    const sizes = () => Array.from({ length: store.count }, (_, x) => store.size(x));
    const before = sizes();
    queue.propagators.forEach(({ retiredAt }, id) => store.trail.get(retiredAt) || queue.wake(id));
    assert(queue.propagate(), "a second call failed");
    assertEquals(sizes(), before, "a second call removed values");
    return true;
  }

  #checkStrength(solutions: number[][]): void {
    if (!this.strength) return;
    const { store } = this.network;
    const domains = this.#domains();
    if (this.strength === "bounds") {
      const filled = domains.map((_, x) => valuesOf([store.min(x), store.max(x)]));
      solutions = solutionsOf(this.instance, filled);
    }
    domains.forEach((values, x) => {
      const onlyBounds = this.strength === "bounds" || store.isWide(x);
      for (const a of onlyBounds ? [store.min(x), store.max(x)] : values) {
        const supported = solutions.some((solution) => solution[x] === a);
        if (!supported) {
          throw new Error(`x${x} = ${a} has no support in ${JSON.stringify(domains)}`);
        }
      }
    });
  }

  #count(): number {
    const { store, queue } = this.network;
    const open = this.#open();
    if (open.length === 0) return this.#checkLeaf(), 1;
    const x = this.random.pick(open);
    let count = 0;
    for (const value of valuesOf(store.rangesOf(x))) {
      store.trail.push();
      if (store.fix(x, value) && queue.propagate()) count += this.#count();
      store.trail.pop();
    }
    return count;
  }

  #checkLeaf(): void {
    const { instance, network: { store, flatModel: { cost } } } = this;
    const values = instance.variables.map((x) => store.min(x.id));
    if (violationOf(instance, values)) throw new Error(`the wrong tuple ${values} passed`);
    for (let x = values.length; x < store.count; x++) {
      if (!store.isFixed(x)) throw new Error(`the auxiliary ${x} is not fixed under ${values}`);
    }
    this.#leaves.push(Array.from({ length: store.count }, (_, x) => store.min(x)));
    if (!cost) return;
    const sign = instance.objective!.direction === "minimize" ? 1 : -1;
    const total = cost.variables.reduce((sum, x, i) => sum + cost.coeffs[i] * store.min(x), 0);
    assertEquals(total + cost.constant + 0, sign * objectiveOf(instance.objective!, values) + 0);
  }
}
