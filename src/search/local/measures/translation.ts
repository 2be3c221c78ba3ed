/**
 * Turns constraints into penalties in two passes. The first collects claims, and so learns which
 * variables are defined by others. The second makes the nodes.
 */

import type { Condition, Constraint, ConstraintKind } from "../../../model/constraint.ts";
import { difference, lowOf, type Ranges, sizeOf } from "../../../model/ranges.ts";
import { isVariable, type Term, type Variable } from "../../../model/term.ts";
import type { Params } from "../../../runtime/params/mod.ts";
import type { Task } from "../../../runtime/task.ts";
import { constantForm, type Form, minus, nodeForm } from "../circuit/form.ts";
import { Plan } from "../circuit/plan.ts";
import { demandWithin, faultOf } from "./conditions.ts";
import { formOfOperation } from "./operations.ts";

/** Definitions that nest deeper are searched rather than computed, to spare the call stack. */
const MAX_NESTING = 100;

/** States a constraint through `claim` and `later`. It must not ask for forms before those run. */
export type Measure<Kind extends ConstraintKind> = (
  constraint: Constraint<Kind>,
  to: Translation,
) => void;
export type Measures = { readonly [Kind in ConstraintKind]?: Measure<Kind> };

/** Forms of which only so many may have each value, so that exchanges among them make sense. */
export interface Quota {
  readonly forms: readonly Form[];
  readonly capacityOf: (value: number) => number;
}

/** Two lists of nodes, and a penalty that is 0 if the first comes lexicographically first. */
export interface Ordering {
  readonly first: readonly number[];
  readonly second: readonly number[];
  readonly penalty: number;
}

export class Translation {
  readonly plan: Plan;
  /** The second pass. */
  readonly #jobs: (() => void)[] = [];
  /** The id of the variable of each node that is searched. */
  readonly searched: Map<number, number> = new Map();
  readonly quotas: Quota[] = [];
  readonly orderings: Ordering[] = [];
  readonly #definitions: Map<Variable, () => Form> = new Map();
  readonly #forms: Map<Variable, Form> = new Map();
  readonly #unfolding: Set<Variable> = new Set();

  /** `domainOf` gives the values that are worth trying. */
  constructor(readonly domainOf: (variable: Variable) => Ranges, params: Params) {
    this.plan = new Plan(params);
  }

  /** Whether a claim could still define the term. */
  isOpen(term: Term): term is Variable {
    return isVariable(term) && !this.#definitions.has(term) && sizeOf(this.domainOf(term)) > 1;
  }

  /** The quantity meets the condition. If that equals it to an open variable, it defines that. */
  claim(quantity: () => Form, condition: Condition): void {
    if (condition.op === "eq" && this.isOpen(condition.operand)) {
      const { operand } = condition;
      this.#definitions.set(operand, quantity);
      this.later(() => this.formOf(operand));
    } else this.later(() => this.#demand(quantity(), condition));
  }

  later(job: () => void): void {
    this.#jobs.push(job);
  }

  /** Runs the second pass. A job may add others. */
  *finish(): Task<void> {
    for (const job of this.#jobs) {
      job();
      yield;
    }
  }

  formOf(term: Term): Form {
    if (typeof term === "number") return constantForm(term);
    if (term.op !== "var") return formOfOperation(this.plan, term.op, this.formsOf(term.args));
    return this.#forms.get(term) ?? this.#unfold(term);
  }

  formsOf(terms: readonly Term[]): Form[] {
    return terms.map((term) => this.formOf(term));
  }

  #demand(quantity: Form, condition: Condition): void {
    const { plan } = this;
    if ("operand" in condition) {
      plan.forbid(faultOf(plan, minus(quantity, this.formOf(condition.operand)), condition.op));
    } else if (condition.op === "in") demandWithin(plan, quantity, condition.values);
    else demandWithin(plan, quantity, difference(plan.valuesOf(quantity), condition.values));
  }

  #unfold(variable: Variable): Form {
    const definition = this.#definitions.get(variable);
    // A variable that turns up within its own definition is searched, which breaks the cycle.
    if (!definition || this.#unfolding.has(variable)) return this.#search(variable);
    const equal: Condition = { op: "eq", operand: variable };
    if (this.#unfolding.size >= MAX_NESTING) {
      this.later(() => this.#demand(definition(), equal));
      return this.#search(variable);
    }
    this.#unfolding.add(variable);
    let form = definition();
    this.#unfolding.delete(variable);
    if (this.#forms.has(variable)) this.#demand(form, equal);
    else {
      if (form.nodes.length > 2) form = nodeForm(this.plan.nodeOf(form));
      demandWithin(this.plan, form, variable.domain);
      this.#forms.set(variable, form);
    }
    return this.#forms.get(variable)!;
  }

  #search(variable: Variable): Form {
    const values = this.domainOf(variable);
    const form = sizeOf(values) === 1 ? constantForm(lowOf(values)) : this.plan.variable(values);
    for (const node of form.nodes) this.searched.set(node, variable.id);
    this.#forms.set(variable, form);
    return form;
  }
}
