/** Inverse consistency under assumptions, for the library's configurator. */

import type { Engine } from "../../engine/engine.ts";
import { EQ, GT, LE, type Literal, NE } from "../../engine/literal.ts";
import type { Instance } from "../../model/instance.ts";
import {
  fromValues,
  highOf,
  intersection,
  lowOf,
  type Ranges,
  sizeOf,
  valuesOf,
} from "../../model/ranges.ts";
import type { Network } from "../../compile/network.ts";
import type { Task } from "../../runtime/task.ts";
import { finderOn } from "../../search/finder.ts";
import { degreesOf } from "../../search/structure.ts";
import { TestStamps } from "../state/test_stamps.ts";
import { UntestedFirst } from "../weak_k/untested_first.ts";
import { verify } from "../state/solution_pool.ts";

/** How many values of solutions, and how many whole answers, are kept for later questions. */
const MAX_KEPT_VALUES = 1 << 20;
const MAX_KEPT_ANSWERS = 64;
/** A wide variable with more values between its bounds is not tested value by value. */
const MAX_LISTED = 1 << 12;

/** A variable with more values left, such as a price, is looked at only when someone asks. */
const MAX_EAGER = 1 << 10;

export interface Answer {
  readonly assumptions: readonly Literal[];
  readonly domains: readonly Ranges[];
  readonly putOff: ReadonlySet<number>;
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
   * hold, or `undefined` if there is none. A domain that is put off is only what
   * propagation leaves, and `hullOf` and `valuesOf` make it exact.
   */
  *valuesUnder(assumptions: readonly Literal[]): Task<Answer | undefined> {
    this.#epoch++;
    if (!(yield* this.solutionUnder(assumptions))) return undefined;
    for (const values of this.#solutions) {
      if (meets(values, assumptions)) this.#stamps.passSolution(values, this.#epoch);
    }
    const domains = yield* this.#candidates(assumptions);
    const putOff = new Set<number>();
    for (let x = 0; x < domains.length; x++) {
      const isFree = degreesOf(this.network)[x] === 0 && assumptions.every((it) => it.x !== x);
      if (isFree || this.instance.variables[x].derived) continue;
      if (sizeOf(domains[x]) > MAX_EAGER) putOff.add(x);
      else domains[x] = yield* this.#sift(x, domains[x], assumptions, new Set());
    }
    const answer = { assumptions: [...assumptions], domains, putOff };
    this.#answers = [...this.#answers.slice(1 - MAX_KEPT_ANSWERS), answer];
    return answer;
  }

  /** The candidates between the least and the greatest value of `x`. There must be a solution. */
  *hullOf(x: number, candidates: Ranges, assumptions: readonly Literal[]): Task<Ranges> {
    const ends: number[] = [];
    for (const [sign, end] of [[-1, lowOf(candidates)], [1, highOf(candidates)]]) {
      let reached = sign * (yield* this.solutionUnder(assumptions))![x];
      for (let limit = sign * end; reached < limit;) {
        const aim = sign * Math.ceil((reached + limit) / 2);
        const beyond = sign > 0
          ? { x, relation: GT, value: aim - 1 }
          : { x, relation: LE, value: aim };
        const values = yield* this.solutionUnder([...assumptions, beyond]);
        if (values) reached = sign * values[x];
        else limit = sign * aim - 1;
      }
      ends.push(sign * reached + 0);
    }
    return intersection(candidates, ends);
  }

  /** The values of `x` within its hull. Of a wide variable with thousands, that is the hull itself. */
  *valuesOf(x: number, hull: Ranges, assumptions: readonly Literal[]): Task<Ranges> {
    const seen = new Set<number>();
    if (yield* this.#enumerate(x, assumptions, seen)) return fromValues(seen);
    if (this.network.store.isWide(x) && highOf(hull) - lowOf(hull) >= MAX_LISTED) return hull;
    this.#epoch++;
    return yield* this.#sift(x, hull, assumptions, seen);
  }

  /** Notes the values of `x` in one solution after another. Returns whether those were all. */
  *#enumerate(x: number, assumptions: readonly Literal[], seen: Set<number>): Task<boolean> {
    const finder = this.#finder, { search } = finder, { store } = this.network;
    const end = store.work + store.params.enumerationWork;
    try {
      yield* finder.assume(assumptions);
      search.orders = finder.brancher.begin();
      while (store.work < end) {
        const stop = yield* search.run(Infinity, end - store.work);
        if (stop !== "solution") return stop === "exhausted";
        seen.add(store.min(x));
      }
      return false;
    } finally {
      search.reset();
      finder.retract();
    }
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

  *#sift(
    x: number,
    candidates: Ranges,
    assumptions: readonly Literal[],
    known: Set<number>,
  ): Task<Ranges> {
    const { store } = this.network;
    for (const value of valuesOf(candidates)) {
      const isVouchedFor = known.has(value) ||
        !store.isWide(x) && !this.#stamps.isDue(x, store.indexOf(x, value), this.#epoch);
      if (isVouchedFor || (yield* this.#find([...assumptions, { x, relation: EQ, value }]))) {
        known.add(value);
      }
    }
    return fromValues(known);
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

function meets(values: Int32Array, assumptions: readonly Literal[]): boolean {
  return assumptions.every(({ x, relation, value }) => {
    if (relation === EQ || relation === NE) return (values[x] === value) === (relation === EQ);
    return (values[x] <= value ? LE : GT) === relation;
  });
}
