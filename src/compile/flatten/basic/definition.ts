/** Variables that equal terms. */

import { highOf, interval, lowOf, MAX_VALUE, type Ranges } from "../../../model/ranges.ts";
import {
  isVariable,
  type Operation,
  operation,
  type Term,
  type Variable,
  variablesOf,
} from "../../../model/term.ts";
import { isCondition } from "../../../propagators/arithmetic/program.ts";
import type { Flattener } from "../flattener.ts";
import { postDifference } from "./atoms.ts";
import { postElement } from "./element.ts";
import { atomOf, FALSE, TRUE } from "./formula.ts";
import { isSmall, isSmallFunction } from "./limits.ts";
import { boundsOfSum, linearFormOf, termOfSum } from "./linear_form.ts";
import { Logic } from "./logic.ts";
import { formulaOf } from "./recognition.ts";
import { postTable } from "./tables.ts";
import { Tabulation } from "./tabulation.ts";
import {
  asCondition,
  fixedValue,
  idsOf,
  isLinear,
  isPartial,
  magnitudeOf,
  shapeOf,
} from "./terms.ts";
import { boundsOf, postWhole } from "./whole.ts";

const LINEAR_OPERATORS: readonly string[] = ["add", "sub", "neg"];
/** Lowering takes many stack frames for each level of a term. */
const MAX_HEIGHT = 32;

export class Definitions {
  readonly #byText: Map<string, Variable> = new Map();

  constructor(private readonly flattener: Flattener) {}

  variableOf(term: Term): Variable {
    if (isVariable(term)) return term;
    const text = shapeOf(term);
    let variable = this.#byText.get(text);
    if (!variable) {
      variable = typeof term === "number"
        ? this.flattener.newVariable(interval(term, term))
        : this.#define(term);
      this.#byText.set(text, variable);
    }
    return variable;
  }

  /** Makes `target` equal to a term that is neither linear nor a condition. */
  equate(term: Operation, target: Variable): void {
    this.#define(term, target);
    const text = shapeOf(term);
    if (!this.#byText.has(text)) this.#byText.set(text, target);
  }

  /** Gives variables to the inner parts of a tall term, innermost first. Returns the height left. */
  #shortened(term: Term): [term: Term, height: number] {
    if (typeof term === "number" || term.op === "var") return [term, 0];
    // A branch that is not taken need not be defined.
    if (term.op === "if" && isPartial(term)) return [term, 0];
    const args: Term[] = [];
    let height = 0;
    for (const arg of term.args) {
      const [part, below] = this.#shortened(arg);
      const cuts = below >= MAX_HEIGHT && magnitudeOf(part, this.flattener) <= MAX_VALUE;
      args.push(cuts ? this.variableOf(part) : part);
      height = Math.max(height, cuts ? 1 : below + 1);
    }
    return [args.every((arg, i) => arg === term.args[i]) ? term : { op: term.op, args }, height];
  }

  #define(stated: Operation, target?: Variable): Variable {
    const { flattener } = this;
    const term = this.#shortened(stated)[0] as Operation;
    const magnitude = magnitudeOf(term, flattener);
    if (magnitude === Infinity) return this.#whole(term, target);
    if (isCondition(term)) {
      const formula = formulaOf(term, flattener);
      if (formula === TRUE || formula === FALSE) return this.variableOf(Number(formula === TRUE));
      return flattener.shared(Logic).variableOf(formula);
    }
    const { op, args } = term;
    if (op === "dist" && args.every(isVariable)) {
      target ??= this.#variableFor(term);
      if (postDifference([...args, target], "absolute", flattener)) return target;
    }
    const variables = [...variablesOf([term])];
    if (
      !this.#hasOwnRule(term, variables) && magnitude <= MAX_VALUE &&
      isSmallFunction(variables, flattener)
    ) {
      const { table, image } = flattener.shared(Tabulation).graphOf(term, variables);
      if (target) flattener.narrow(target, image);
      target ??= flattener.newVariable(image);
      postTable([...variables, target], table, true, flattener);
      return target;
    }
    const open = args.filter((arg) => fixedValue(arg, flattener) === undefined);
    if (LINEAR_OPERATORS.includes(op) || op === "mul" && open.length < 2) {
      return this.#linear(term, target);
    }
    const separable = args.every((arg) => magnitudeOf(arg, flattener) <= MAX_VALUE) &&
      !(op === "if" && args.slice(1).some(isPartial));
    return separable ? this.#separate(term, target) : this.#whole(term, target);
  }

  /** Whether the operator's propagator does better than a table, however small. */
  #hasOwnRule(term: Operation, variables: readonly Variable[]): boolean {
    const { flattener } = this;
    if (term.op === "min" || term.op === "max") return flattener.forSpeed && variables.length > 2;
    if (!isLinear(term)) return false;
    // A multiple of one variable has holes, which only a table gives it.
    return variables.length > 1 ||
      term.op !== "mul" && !isSmall([...variables, ...variables], flattener);
  }

  #linear(term: Operation, target?: Variable): Variable {
    const { flattener } = this;
    const form = linearFormOf(term, flattener);
    const { variables, coeffs, constant } = form;
    if (!target) {
      const shifted = variables.length === 1 && coeffs[0] === 1;
      if (shifted && constant === 0) return variables[0];
      const domain: Ranges = shifted
        ? flattener.domainOf(variables[0])
        : boundsOfSum(form, flattener);
      target = flattener.newVariable(domain.map((end) => end + constant));
    }
    const gap = linearFormOf(operation("sub", termOfSum(form), target), flattener);
    flattener.shared(Logic).enforce(atomOf(gap, [0 - constant, 0 - constant], flattener));
    return target;
  }

  /** Gives each operand a variable, and the operator its propagator. */
  #separate({ op, args }: Operation, given?: Variable): Variable {
    const { flattener } = this;
    const operands = args.map((arg, i) =>
      typeof arg === "number"
        ? arg
        : this.variableOf(op === "if" && i === 0 ? asCondition(arg) : arg)
    );
    const term: Operation = { op, args: operands };
    if (op !== "if" && operands.some((operand, i) => operand !== args[i])) {
      return this.#define(term, given);
    }
    const target = given ?? this.#variableFor(term);
    const switchAt = op === "mul" && operands.length === 2
      ? operands.findIndex((operand) => this.#isSwitch(operand))
      : -1;
    if (op === "min" || op === "max") {
      const list = idsOf(operands.map((operand) => this.variableOf(operand)));
      flattener.post({ kind: "extremum", list, result: target.id, largest: op === "max" });
    } else if (op === "if") {
      const index = this.variableOf(asCondition(args[0]));
      postElement([operands[2], operands[1]], index, 0, target, flattener);
    } else if (switchAt >= 0) {
      postElement(
        [0, operands[1 - switchAt]],
        operands[switchAt] as Variable,
        0,
        target,
        flattener,
      );
    } else this.#whole(term, target);
    return target;
  }

  #whole(term: Operation, target: Variable = this.#variableFor(term)): Variable {
    postWhole(operation("eq", target, term), this.flattener);
    return target;
  }

  #isSwitch(operand: number | Variable): boolean {
    if (typeof operand === "number") return false;
    const domain = this.flattener.domainOf(operand);
    return lowOf(domain) === 0 && highOf(domain) === 1;
  }

  #variableFor(term: Operation): Variable {
    return this.flattener.newVariable(interval(...boundsOf(term, this.flattener)));
  }
}
