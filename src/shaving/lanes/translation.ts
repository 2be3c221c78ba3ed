/** Decides which flat constraints the lanes hold, and states each for them. */

import type { Domains } from "../../engine/domains.ts";
import { LaneProgram } from "../../kernels/lanes/program.ts";
import type { Table } from "../../model/constraint.ts";
import type { Ranges } from "../../model/ranges.ts";
import type { FlatConstraint } from "../../compile/flat_model.ts";
import { remember } from "../../runtime/remember.ts";
import { Diagrams } from "./diagrams.ts";
import { choiceOf, Inequalities, oppositeOf } from "./inequalities.ts";
import type { FlatConstraintNamed } from "./flat_kinds.ts";

/** The most words for all constraints together. */
const MAX_WORDS = 1 << 25;
/** Roughly the most steps of one revision, which cannot be paused. */
const MAX_STEPS = 1 << 24;
/** The masks of a larger domain overflow the cache, so they cost memory and gain no time. */
const MAX_CAPACITY = 1 << 15;
/** The most values in the scope of an allDifferent, which a revision sweeps many times. */
const MAX_DISTINCT_VALUES = 1 << 17;
/** From this size of its domains on, a difference is also stated on bounds. */
const MIN_BOUNDED_SIZE = 64;

/**
 * States flat constraints for the lanes. Each has there exactly the fixpoints of its propagator, so that
 * it makes no difference to the closure which of the two runs a test.
 */
export class Translation {
  readonly #program: LaneProgram;
  readonly #inequalities: Inequalities;
  readonly #diagrams: Diagrams;
  /** The shapes of scope for which each table is paid for, since constraints share them. */
  readonly #reserved: Map<Table, Set<string>> = new Map();
  #words: number = 0;

  /** `initial` has what the `domains` were made from. */
  constructor(private readonly domains: Domains, initial: readonly Ranges[]) {
    this.#program = new LaneProgram(domains, initial);
    this.#inequalities = new Inequalities(this.#program);
    this.#diagrams = new Diagrams(domains, this.#program);
  }

  /** Whether the lanes can hold a flat constraint, beside those that they were asked about before. */
  reserve(flatConstraint: FlatConstraint, scope: readonly number[]): boolean {
    let values = 0;
    // A wide variable has no capacity.
    for (let p = 0; p < scope.length; p++) {
      const capacity = this.domains.capacity(scope[p]);
      values += capacity > 0 && capacity <= MAX_CAPACITY ? capacity : Infinity;
    }
    if (values > MAX_STEPS) return false;
    const shapes = "table" in flatConstraint
      ? remember(this.#reserved, flatConstraint.table, () => new Set<string>())
      : undefined;
    const shape = shapes ? this.#program.cells.shapeOf(scope) : "";
    let words = 16 + 4 * scope.length;
    if (!shapes?.has(shape)) words += this.#extraFor(flatConstraint, scope.length, values);
    if (this.#words + words > MAX_WORDS) return false;
    this.#words += words;
    shapes?.add(shape);
    return true;
  }

  /** Roughly the words it needs beyond its scope, or `Infinity` if the lanes cannot hold it. */
  #extraFor(it: FlatConstraint, arity: number, values: number): number {
    const { domains } = this;
    const provided = (condition: boolean, words: number = 0): number =>
      condition ? words : Infinity;
    switch (it.kind) {
      case "table":
      case "tinyTable":
        return 2 * it.table.cells.length;
      case "conflicts":
        return it.table.cells.length * values / arity;
      case "layeredGraph":
        return it.layers.edges.reduce((words, edges) => words + edges.length, 0);
      case "precedence":
        return provided(new Set(it.list).size === arity, 3 * values * (it.values.length + 1));
      case "atMost":
      case "sumInside":
      case "sumOutside":
      case "reifiedSum":
        return provided(it.coeffs.every((coeff) => coeff === (coeff | 0) && coeff > -(2 ** 31)));
      case "clauses":
        return 4 * it.clauses.length;
      case "count":
        return 4 * arity * (it.inside.length + it.outside.length);
      case "binLoads":
        return 16 * arity * it.bins.length;
      case "notAllEqual":
        return 8 * arity * domains.capacity(it.list[0]);
      case "element":
        return provided(domains.capacity(it.value) <= it.exactUpTo);
      case "difference":
        return provided(values ** 2 <= 4 * MAX_STEPS);
      case "channel":
      case "channelValue":
        return 16 * arity + 3 * values;
      case "distinctValues":
        return provided(values <= MAX_DISTINCT_VALUES);
      case "distinctMatching":
        return provided(
          values <= MAX_DISTINCT_VALUES && new Set(it.list).size === arity,
          8 * values,
        );
      case "equal":
      case "reifiedEqual":
      case "extremum":
      case "lex":
      case "distinctLists":
        return 0;
      default:
        return Infinity;
    }
  }

  /** Adds a flat constraint that was reserved, and returns the program. */
  write(it: FlatConstraint): LaneProgram {
    const program = this.#program, inequalities = this.#inequalities;
    if (it.kind === "table" || it.kind === "tinyTable") this.#diagrams.table(it);
    else if (it.kind === "conflicts") this.#diagrams.conflicts(it);
    else if (it.kind === "layeredGraph") this.#diagrams.layeredGraph(it);
    else if (it.kind === "precedence") this.#diagrams.precedence(it);
    else if (it.kind === "atMost") inequalities.inside(it, -Infinity, it.limit);
    else if (it.kind === "sumInside") inequalities.inside(it, it.low, it.high);
    else if (it.kind === "sumOutside") inequalities.outside(it, it.low, it.high);
    else if (it.kind === "reifiedSum") inequalities.reifiedSum(it);
    else if (it.kind === "clauses") inequalities.clauses(it);
    else if (it.kind === "count") inequalities.count(it);
    else if (it.kind === "binLoads") inequalities.binLoads(it);
    else if (it.kind === "notAllEqual") inequalities.notAllEqual(it, this.domains);
    else if (it.kind === "element") program.element(it.list, it.index, it.start, it.value);
    else if (it.kind === "equal") program.equal(it.x, it.y, it.offset);
    else if (it.kind === "reifiedEqual") {
      program.equal(it.x, it.y, it.offset, [choiceOf(it.control), oppositeOf(it.control)]);
    } else if (it.kind === "difference") this.#difference(it);
    else if (it.kind === "extremum") program.extremum(it.result, it.list, it.largest);
    else if (it.kind === "lex") program.lex(it.lower, it.upper, it.strict);
    else if (it.kind === "channel") this.#channel(it);
    else if (it.kind === "channelValue") this.#channelValue(it);
    else if (it.kind === "distinctValues") program.elimination(it);
    else if (it.kind === "distinctMatching") program.matching(it);
    else if (it.kind === "distinctLists") it.lists.forEach((list) => program.guard(list));
    else throw new Error(`the lanes cannot hold a ${it.kind}`);
    return program;
  }

  /** A value beyond the bounds of the others is the dearest to refute, so sums go first. */
  #difference({ x, y, z, offset, absolute }: FlatConstraintNamed<"difference">): void {
    const variables = [x, y, z];
    if (!absolute && variables.every((it) => this.domains.capacity(it) >= MIN_BOUNDED_SIZE)) {
      this.#inequalities.inside({ variables, coeffs: [-1, 1, 1] }, offset, offset);
    }
    this.#program.difference(variables, offset, absolute);
  }

  #channel({ list, start, other, otherStart }: FlatConstraintNamed<"channel">): void {
    const isMutual = list.length === other.length;
    list.forEach((x, i) => {
      const links = this.#links(x, (value) => [other[value - otherStart], i + start]);
      this.#program.links(x, links, isMutual, true);
    });
    other.forEach((y, j) => {
      const links = this.#links(y, (value) => [list[value - start], j + otherStart]);
      this.#program.links(y, links, true, isMutual);
    });
  }

  #channelValue({ list, start, value: x }: FlatConstraintNamed<"channelValue">): void {
    this.#program.links(x, this.#links(x, (value) => [list[value - start], 1]), true, true);
    list.forEach((y, i) => {
      const links = this.#links(y, (value) => [value === 1 ? x : undefined, i + start]);
      this.#program.links(y, links, true, true);
    });
  }

  /** Links each value left to `x` with its counterpart: a variable, if any, and a value. */
  #links(x: number, counterpartOf: (value: number) => [number | undefined, number]): number[] {
    const { domains } = this;
    const links: number[] = [];
    for (let value = domains.min(x); value <= domains.max(x); value = domains.next(x, value)) {
      const [y, other] = counterpartOf(value);
      if (y === undefined || !domains.has(y, other)) continue;
      links.push(domains.indexOf(x, value), y, domains.indexOf(y, other));
    }
    return links;
  }
}
