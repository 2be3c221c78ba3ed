/** Breaks the symmetry of values that are mere labels: colours, bins, groups. */

import type { Condition, Constraint } from "../../model/constraint.ts";
import type { Objective } from "../../model/instance.ts";
import { sizeOf, valuesOf } from "../../model/ranges.ts";
import { isVariable, type Term, type Variable } from "../../model/term.ts";
import { remember } from "../../runtime/remember.ts";
import { forEachVariable } from "../substitution.ts";
import { IN_PLAN, KEPT, type WorkingModel } from "./working_model.ts";

/** The labels of a larger domain are left alone. */
const MAX_LABELS = 1 << 12;

/**
 * If renaming the values of some variables keeps every constraint, they can be named in order of
 * first use. The `i`th variable then needs only the first `i` values.
 */
export function breakValueSymmetry(model: WorkingModel): void {
  const labels = new Labels(model);
  for (const group of labels.groups()) {
    const values = valuesOf(model.domains[group[0]]);
    const clique = labels.cliqueIn(group);
    const order = [...new Set([...clique, ...group])].slice(0, values.length);
    order.forEach((x, i) => model.narrow(x, [values[i < clique.length ? i : 0], values[i]]));
  }
}

/** Which variables are only ever compared with each other. */
class Labels {
  /** A union-find forest over the variables that are compared. */
  readonly #parents: Map<number, number> = new Map();
  /** 1 for a variable whose values mean something. */
  readonly #meaningful: Uint8Array;
  /** Lists of variables that all differ, by their first. */
  readonly #cliques: Map<number, number[][]> = new Map();
  /** How much it matters to place a variable early. */
  readonly #weights: Float64Array;
  /** The list of an objective that minimises the largest label. */
  #capped: Set<number> | undefined;

  constructor(private readonly model: WorkingModel) {
    const { instance: { objective, laterObjectives }, cost, uses } = model;
    this.#meaningful = Uint8Array.from(uses, (use) => use & (KEPT | IN_PLAN));
    this.#weights = new Float64Array(uses.length);
    for (const { variables } of cost ? [...model.rows, cost] : model.rows) {
      for (const x of variables) this.#meaningful[x] = 1;
    }
    for (const { constraint } of model.others) {
      if (!this.#readConstraint(constraint)) this.#noteMeaning(constraint);
    }
    if (objective && !cost && !this.#readObjective(objective)) this.#noteMeaning(objective);
    this.#noteMeaning(laterObjectives);
  }

  /** Each has one domain, and its most important variables first. */
  groups(): number[][] {
    const byRoot = new Map<number, number[]>();
    for (const x of this.#parents.keys()) remember(byRoot, this.#rootOf(x), () => []).push(x);
    const { domains } = this.model, capped = this.#capped;
    return [...byRoot.values()].filter((group) => {
      const domain = domains[group[0]], text = domain.join();
      return sizeOf(domain) <= MAX_LABELS &&
        group.every((x) =>
          !this.#meaningful[x] && (domains[x] === domain || domains[x].join() === text) &&
          capped?.has(x) === capped?.has(group[0])
        );
    }).map((group) => group.sort((x, y) => this.#weights[y] - this.#weights[x]));
  }

  /** Variables of the group that all differ: the longest such list, greedily extended. */
  cliqueIn(group: readonly number[]): number[] {
    const lists = group.flatMap((x) => this.#cliques.get(x) ?? []);
    const longest = lists.reduce((a, b) => b.length > a.length ? b : a, []);
    if (longest.length > 2) return [...new Set(longest)];
    const neighbours = new Map(group.map((x) => [x, new Set<number>()]));
    for (const [x, y = x] of lists) neighbours.get(x)!.add(y), neighbours.get(y)!.add(x);
    const clique: number[] = [];
    for (const x of group) if (clique.every((y) => neighbours.get(y)!.has(x))) clique.push(x);
    return clique;
  }

  /** Returns whether the constraint treats all values alike. */
  #readConstraint(constraint: Constraint): boolean {
    switch (constraint.kind) {
      case "intension":
        return this.#readFormula(constraint.predicate, true);
      case "allDifferent":
        return constraint.except.length === 0 && this.#compare(constraint.list, true);
      case "nValues":
        this.#noteMeaning(constraint.condition);
        return constraint.except.length === 0 && this.#compare(constraint.list, false);
      case "binPacking":
        this.#noteMeaning(constraint.condition);
        return this.#compare(constraint.list, false, constraint.sizes);
      case "binLoads": {
        const { list, sizes, loads } = constraint;
        const isBin = (term: Term): boolean =>
          isVariable(term) && this.model.low(this.#idOf(term)) >= 0 &&
          this.model.high(this.#idOf(term)) < loads.length;
        const isLikeFirst = (load: Condition): boolean =>
          "operand" in load && "operand" in loads[0] && load.op === loads[0].op &&
          load.operand === loads[0].operand;
        this.#noteMeaning(loads);
        return loads.every(isLikeFirst) && list.every(isBin) && this.#compare(list, false, sizes);
      }
      default:
        return false;
    }
  }

  #readFormula(term: Term, holds: boolean): boolean {
    if (typeof term === "number" || term.op === "var") return false;
    const { op, args } = term;
    if (op === "eq" || op === "ne") return this.#compare(args, holds && op === "ne");
    return ["not", "and", "or", "imp", "iff", "xor"].includes(op) &&
      args.every((arg) => this.#readFormula(arg, false));
  }

  #readObjective({ type, direction, list, coeffs }: Objective): boolean {
    const caps = type === "maximum" && direction === "minimize";
    if (coeffs || !(caps || type === "nValues") || !this.#compare(list, false)) return false;
    if (caps) this.#capped = new Set(list.map((x) => this.#idOf(x as Variable)));
    return true;
  }

  #compare(list: readonly Term[], differ: boolean, sizes?: readonly number[]): boolean {
    const isPlain = (term: Term): term is Variable =>
      isVariable(term) && isVariable(this.model.termFor(term.id));
    if (!list.every(isPlain)) return false;
    const ids = list.map((x) => this.#idOf(x));
    ids.forEach((x, i) => {
      this.#parents.set(this.#rootOf(x), this.#rootOf(ids[0]));
      this.#weights[x] += sizes?.[i] ?? 1;
    });
    if (differ) remember(this.#cliques, ids[0], () => []).push(ids);
    return true;
  }

  #noteMeaning(whole: unknown): void {
    forEachVariable(whole, (x) => this.#meaningful[this.#idOf(x)] = 1);
  }

  #idOf({ id }: Variable): number {
    return this.model.resolved(id)?.y ?? id;
  }

  #rootOf(x: number): number {
    const parents = this.#parents;
    for (let parent = parents.get(x) ?? x; parent !== x; parent = parents.get(x)!) {
      parents.set(x, x = parents.get(parent)!);
    }
    if (!parents.has(x)) parents.set(x, x);
    return x;
  }
}
