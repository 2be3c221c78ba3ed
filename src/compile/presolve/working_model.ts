/** The instance while presolve works on it, and the record from which solutions are restored. */

import type { Constraint } from "../../model/constraint.ts";
import type { Instance } from "../../model/instance.ts";
import { highOf, intersection, lowOf, type Ranges, sizeOf } from "../../model/ranges.ts";
import { operation, type Term, type Variable } from "../../model/term.ts";
import type { Params } from "../../runtime/params/mod.ts";
import type { Task } from "../../runtime/task.ts";
import { isLogical } from "../flatten/basic/terms.ts";
import { forEachVariable } from "../substitution.ts";
import { addWeighted, MAX_REACH, reachOf, type Row, rowOf, type Terms } from "./rows.ts";

/** A constraint that is no row. */
export interface Other {
  readonly constraint: Constraint;
  readonly position: number;
}

/** How a variable is used beyond rows and the cost, as bits. */
export const IN_FORMULA = 1;
/** Where an expression in its place would need an auxiliary variable again. */
export const AS_OPERAND = 2;
/** The modeller's search names it. An equal variable may stand in for it. */
export const IN_PLAN = 4;
/** The caller will refer to it. */
export const KEPT = 8;

/** `factor * y + offset`. */
export interface Affine {
  readonly y: number;
  readonly factor: number;
  readonly offset: number;
}

/** The position of a constraint that presolve adds. */
export const IMPLIED = Infinity;
const CONSTRAINTS_PER_STEP = 2048;

export class WorkingModel {
  readonly variables: Variable[];
  readonly domains: Ranges[];
  readonly uses: number[];
  rows: Row[] = [];
  others: Other[] = [];
  /** What to minimise, if the objective is linear. */
  cost: Terms | undefined;
  /** Whether the cost has other terms than the objective as it was stated. */
  costChanged: boolean = false;
  /** By id. Rows lose these variables when they are next simplified, and the others at the end. */
  readonly affines: (Affine | undefined)[];
  /** 1 for a variable that is gone, and gets its value when a solution is restored. */
  readonly eliminated: number[];
  /** They give values to eliminated variables, last step first. */
  readonly restorers: ((values: Int32Array) => void)[] = [];
  /** How often variables occur outside rows. */
  occurrences: number = 0;
  refuted: boolean = false;
  /** Counts the reductions, so that a round can tell whether another may pay. */
  progress: number = 0;

  constructor(readonly instance: Instance, readonly params: Params) {
    this.variables = instance.variables.slice();
    this.domains = instance.variables.map((x) => x.domain);
    this.uses = instance.variables.map(() => 0);
    this.eliminated = this.uses.slice();
    this.affines = instance.variables.map(() => undefined);
    this.refuted = this.domains.some((domain) => domain.length === 0);
  }

  /** Sorts the instance's constraints into rows and others. */
  *read(): Task<void> {
    const { constraints, objective, laterObjectives, decisionHint, searchPlan } = this.instance;
    for (let i = 0; i < constraints.length && !this.refuted; i++) {
      this.add(constraints[i], i);
      if (i % CONSTRAINTS_PER_STEP === 0) yield;
    }
    const cost: Terms = { variables: [], coeffs: [], constant: 0 };
    if (
      objective?.type === "sum" && addWeighted(cost, objective.list, objective.coeffs) &&
      reachOf(cost, this.domains) < MAX_REACH
    ) {
      if (objective.direction === "maximize") {
        cost.coeffs = cost.coeffs.map((coeff) => 0 - coeff);
        cost.constant = 0 - cost.constant;
      }
      this.cost = cost;
    } else this.mark(objective, AS_OPERAND);
    this.mark(laterObjectives, AS_OPERAND);
    this.mark([decisionHint, searchPlan?.phases], IN_PLAN);
    this.mark([...searchPlan?.warmStart.keys() ?? []], KEPT);
  }

  add(constraint: Constraint, position: number): void {
    const row = rowOf(constraint, position, this.domains);
    if (row) return void this.rows.push(row);
    if (constraint.kind === "ordered" && constraint.list.length > 1) {
      const { list, lengths, op } = constraint;
      for (let i = 1; i < list.length; i++) {
        const end = lengths ? operation("add", list[i - 1], lengths[i - 1]) : list[i - 1];
        this.add({ kind: "intension", predicate: operation(op, end, list[i]) }, position);
      }
      return;
    }
    this.others.push({ constraint, position });
    const inFormula = constraint.kind === "intension" && isLogical(constraint.predicate);
    this.mark(constraint, inFormula ? IN_FORMULA : AS_OPERAND);
  }

  mark(whole: unknown, use: number): void {
    forEachVariable(whole, (x) => {
      this.uses[x.id] |= use;
      this.occurrences++;
    });
  }

  /** The variables that are left of a constraint's, with repetitions. */
  scopeOf(constraint: Constraint): number[] {
    const scope: number[] = [];
    forEachVariable(constraint, ({ id }) => scope.push(this.resolved(id)?.y ?? id));
    return scope;
  }

  newVariable(domain: Ranges): number {
    const id = this.variables.length;
    this.variables.push({ op: "var", id, name: `%${id}`, domain, symbolic: false });
    this.domains.push(domain);
    this.uses.push(0);
    this.eliminated.push(0);
    this.affines.push(undefined);
    return id;
  }

  low(x: number): number {
    return lowOf(this.domains[x]);
  }

  high(x: number): number {
    return highOf(this.domains[x]);
  }

  isFixed(x: number): boolean {
    return this.low(x) === this.high(x);
  }

  isBoolean(x: number): boolean {
    return this.low(x) === 0 && this.high(x) === 1;
  }

  isInterval(x: number): boolean {
    return this.domains[x].length === 2;
  }

  /** Intersects a domain. A contradiction leaves it as it was. */
  narrow(x: number, values: Ranges): void {
    const left = intersection(this.domains[x], values);
    if (left.length === 0) this.refuted = true;
    else if (sizeOf(left) < sizeOf(this.domains[x])) {
      this.domains[x] = left;
      this.progress++;
    }
  }

  /** Takes variables out of the model, given the step that finds their values in a solution. */
  eliminate(variables: readonly number[], restore: (values: Int32Array) => void): void {
    for (const x of variables) this.eliminated[x] = 1;
    this.restorers.push(restore);
    this.progress += variables.length;
  }

  /** Replaces `x` everywhere by an affine function of another variable. */
  replace(x: number, affine: Affine): void {
    const { y, factor, offset } = affine;
    const [x0, sign] = [this.domains[x], Math.sign(factor)];
    const preimage: number[] = [];
    for (let i = 0; i < x0.length; i += 2) {
      const at = sign > 0 ? i : x0.length - 2 - i;
      const first = Math.ceil((x0[sign > 0 ? at : at + 1] - offset) / factor) + 0;
      const last = Math.floor((x0[sign > 0 ? at + 1 : at] - offset) / factor) + 0;
      if (first > last) continue;
      if (preimage.at(-1) === first - 1) preimage[preimage.length - 1] = last;
      else preimage.push(first, last);
    }
    this.narrow(y, preimage);
    this.affines[x] = affine;
    this.uses[y] |= this.uses[x];
    this.eliminate([x], (values) => values[x] = factor * values[y] + offset);
  }

  /** What stands for `x` after all replacements, if it was replaced. */
  resolved(x: number): Affine | undefined {
    const { affines } = this;
    const first = affines[x];
    if (!first || !affines[first.y]) return first;
    const chain = [x];
    while (affines[affines[chain.at(-1)!]!.y]) chain.push(affines[chain.at(-1)!]!.y);
    for (const link of chain.reverse()) {
      const { y, factor, offset } = affines[link]!, next = affines[y];
      if (!next) continue;
      if (Math.abs(factor) * (Math.abs(next.factor) + Math.abs(next.offset)) > MAX_REACH / 2) {
        throw new TooLarge();
      }
      affines[link] = {
        y: next.y,
        factor: factor * next.factor,
        offset: factor * next.offset + offset,
      };
    }
    return affines[x];
  }

  /** The term that stands for a variable, over the given objects for those that are left. */
  termFor(x: number, variables: readonly Variable[] = this.variables): Term {
    const affine = this.resolved(x);
    if (!affine) return variables[x];
    const { y, factor, offset } = affine;
    const scaled = factor === 1 ? variables[y] : operation("mul", factor, variables[y]);
    return offset === 0 ? scaled : operation("add", scaled, offset);
  }
}

/** A reduction would need numbers that doubles round. Presolve then leaves the instance alone. */
export class TooLarge extends Error {}
