/** Inverse consistency under assumptions, for the library's configurator. */

import type { Engine } from "../../engine/engine.ts";
import { EQ, GT, LE, type Literal, NE } from "../../engine/literal.ts";
import type { Instance } from "../../model/instance.ts";
import {
  fromValues,
  highOf,
  intersection,
  interval,
  lowOf,
  type Ranges,
  valuesOf,
} from "../../model/ranges.ts";
import type { Network } from "../../compile/network.ts";
import type { Task } from "../../runtime/task.ts";
import { finderOn } from "../../search/finder.ts";
import { degreesOf } from "../../search/structure.ts";
import { Gallop } from "../sac/bounds.ts";
import { TestStamps } from "../state/test_stamps.ts";
import { UntestedFirst } from "../weak_k/untested_first.ts";
import { verify } from "../state/solution_pool.ts";

/** How many values of solutions, and how many whole answers, are kept for later questions. */
const MAX_KEPT_VALUES = 1 << 20;
const MAX_KEPT_ANSWERS = 64;
/** A wide variable with more values between its bounds is not tested value by value. */
const MAX_LISTED = 1 << 12;

interface Answer {
  readonly assumptions: readonly Literal[];
  readonly domains: readonly Ranges[];
}

/**
 * Inverse consistency under assumptions, for one question after another, on one thread. Solutions
 * of earlier questions vouch for their values wherever they meet the new assumptions. A task may
 * be abandoned, but only one may run at a time.
 */
export class Possibilities {
  readonly #stamps: TestStamps;
  readonly #untestedFirst: UntestedFirst;
  readonly #finder: Engine;
  #solutions: Int32Array[] = [];
  #answers: Answer[] = [];
  /** The number of the question. A value is stamped with it when it is known to be possible. */
  #epoch: number = 0;

  /** The network must be at its root. */
  constructor(private readonly instance: Instance, private readonly network: Network) {
    const { store } = network;
    this.#stamps = new TestStamps(network);
    this.#untestedFirst = new UntestedFirst(
      store,
      this.#stamps,
      { choose: (x) => store.min(x) },
      store.params.untestedPatience,
    );
    this.#finder = finderOn(network, this.#untestedFirst);
  }

  /** A checked solution in which the assumptions hold, or `undefined` if there is none. */
  *solutionUnder(assumptions: readonly Literal[]): Task<Int32Array | undefined> {
    return this.#solutions.findLast((values) => meets(values, assumptions)) ??
      (yield* this.#find(assumptions));
  }

  /**
   * For each declared variable, the values that it takes in the solutions in which the assumptions
   * hold, or `undefined` if there is none. Of a wide variable that has thousands of values left,
   * only the bounds are exact.
   */
  *valuesUnder(assumptions: readonly Literal[]): Task<readonly Ranges[] | undefined> {
    this.#epoch++;
    if (!(yield* this.solutionUnder(assumptions))) return undefined;
    for (const values of this.#solutions) {
      if (meets(values, assumptions)) this.#stamps.passSolution(values, this.#epoch);
    }
    const domains = yield* this.#candidates(assumptions);
    for (let x = 0; x < domains.length; x++) {
      domains[x] = this.network.store.isWide(x)
        ? yield* this.#siftWide(x, domains[x], assumptions)
        : yield* this.#sift(x, domains[x], assumptions);
    }
    this.#answers = [...this.#answers.slice(1 - MAX_KEPT_ANSWERS), {
      assumptions: [...assumptions],
      domains,
    }];
    return domains;
  }

  /** What propagation leaves, within the latest answer to weaker assumptions. */
  *#candidates(assumptions: readonly Literal[]): Task<Ranges[]> {
    const { store } = this.network;
    const isAssumed = ({ x, relation, value }: Literal): boolean =>
      assumptions.some((it) => it.x === x && it.relation === relation && it.value === value);
    const weaker = this.#answers.findLast((answer) => answer.assumptions.every(isAssumed));
    try {
      yield* this.#finder.assume(assumptions);
      return this.instance.variables.map((_, x) =>
        weaker ? intersection(store.rangesOf(x), weaker.domains[x]) : store.rangesOf(x)
      );
    } finally {
      this.#finder.retract();
    }
  }

  *#sift(x: number, candidates: Ranges, assumptions: readonly Literal[]): Task<Ranges> {
    const { store } = this.network;
    const kept: number[] = [];
    for (const value of valuesOf(candidates)) {
      if (!store.isWide(x) && !this.#stamps.isDue(x, store.indexOf(x, value), this.#epoch)) {
        kept.push(value);
      } else if (yield* this.#find([...assumptions, { x, relation: EQ, value }])) kept.push(value);
    }
    return fromValues(kept);
  }

  *#siftWide(x: number, candidates: Ranges, assumptions: readonly Literal[]): Task<Ranges> {
    let bounds: [number, number] = [lowOf(candidates), highOf(candidates)];
    const isFree = degreesOf(this.network)[x] === 0 && assumptions.every((it) => it.x !== x);
    if (isFree) return candidates;
    const refutes = (x: number, relation: number, value: number): Task<boolean> =>
      isUndefined(this.solutionUnder([...assumptions, { x, relation, value }]));
    for (const end of [new Gallop(x, false), new Gallop(x, true)]) {
      while (bounds[0] < bounds[1]) {
        const outcome: [number, number] | string = yield* end.step(...bounds, refutes);
        if (outcome === "passed") break;
        if (typeof outcome !== "string") bounds = outcome;
      }
    }
    const left = intersection(candidates, interval(...bounds));
    return bounds[1] - bounds[0] < MAX_LISTED ? yield* this.#sift(x, left, assumptions) : left;
  }

  *#find(literals: readonly Literal[]): Task<Int32Array | undefined> {
    yield;
    if (!(yield* this.#finder.settle())) return undefined;
    this.#untestedFirst.begin(this.#finder.search, this.#epoch);
    const answer = yield* this.#finder.solve(literals);
    if (answer.status !== "solution") return undefined;
    const values = answer.values.slice(0, this.instance.variables.length);
    verify(this.instance, values);
    this.#stamps.passSolution(values, this.#epoch);
    if (this.#solutions.push(values) * values.length > MAX_KEPT_VALUES) {
      this.#solutions = this.#solutions.slice(this.#solutions.length >> 1);
    }
    return values;
  }
}

function* isUndefined(task: Task<unknown>): Task<boolean> {
  return (yield* task) === undefined;
}

function meets(values: Int32Array, assumptions: readonly Literal[]): boolean {
  return assumptions.every(({ x, relation, value }) => {
    if (relation === EQ || relation === NE) return (values[x] === value) === (relation === EQ);
    return (values[x] <= value ? LE : GT) === relation;
  });
}
