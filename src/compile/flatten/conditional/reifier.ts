/** Ties the truth of any constraint to a literal, in the strongest form that its kind has. */

import type { Constraint } from "../../../model/constraint.ts";
import { scopeOf } from "../../../model/scope.ts";
import type { Term } from "../../../model/term.ts";
import { equivalence, FALSE, type Formula, junction, negation, TRUE } from "../basic/formula.ts";
import { type Flag, flagOn, literalIn, Logic, opposite } from "../basic/logic.ts";
import { formulaOf, parity } from "../basic/recognition.ts";
import { isPartial, magnitudeOf } from "../basic/terms.ts";
import type { Flattener } from "../flattener.ts";
import { lowerUnder } from "./conditional_flattener.ts";
import { negationOf, predicateOf } from "./negation.ts";
import { relationOf } from "./relations.ts";

type Mode = Constraint<"reified">["mode"];

export class Reifier {
  readonly #logic: Logic;

  constructor(private readonly flattener: Flattener) {
    this.#logic = flattener.shared(Logic);
  }

  /** States that the condition implies the constraint, follows from it, or both. */
  tie(condition: Formula, constraint: Constraint, mode: Mode): void {
    if (mode === "iff" && condition !== TRUE && condition !== FALSE) {
      const formula = this.#formulaOf(constraint);
      if (formula) return this.#logic.enforce(equivalence(condition, formula));
    }
    if (mode !== "impliedBy") this.#require(condition, constraint, true);
    if (mode !== "implies") this.#require(negation(condition), constraint, false);
  }

  branch(condition: Formula, then: Constraint, otherwise: Constraint | undefined): void {
    this.#require(condition, then, true);
    if (otherwise) this.#require(negation(condition), otherwise, true);
  }

  /** States that the constraint does not hold. */
  deny(constraint: Constraint): void {
    const negated = negationOf(constraint);
    if (negated) return this.flattener.add(negated);
    const formula = this.#formulaOf(constraint);
    if (formula) this.#logic.enforce(negation(formula));
    else this.#postCheck(flagOn(this.flattener.variableOf(1)), constraint, false);
  }

  /** A formula that holds exactly if the constraint does. */
  truthOf(constraint: Constraint): Formula {
    const formula = this.#formulaOf(constraint);
    if (formula) return formula;
    const truth = formulaOf(this.flattener.newVariable([0, 1]), this.flattener);
    const flag = this.#logic.flagOf(truth);
    this.#imply(flag, constraint, true);
    this.#imply(opposite(flag), constraint, false);
    return truth;
  }

  #require(condition: Formula, constraint: Constraint, truth: boolean): void {
    if (condition === FALSE) return;
    if (condition !== TRUE) this.#imply(this.#logic.flagOf(condition), constraint, truth);
    else if (truth) this.flattener.add(constraint);
    else this.deny(constraint);
  }

  /**
   * Under the control, the constraint has the given truth. Propagation makes the control false at
   * the latest when the scope is fixed the other way.
   */
  #imply(control: Flag, constraint: Constraint, truth: boolean): void {
    const { flattener } = this;
    if (constraint.kind === "logic") {
      const { op, parts } = constraint;
      if (op === "not") return this.#imply(control, parts[0], !truth);
      if (op === (truth ? "and" : "or")) {
        return parts.forEach((part) => this.#imply(control, part, truth));
      }
    }
    const relation = relationOf(constraint, flattener);
    if (relation) {
      const { x, y, source } = relation;
      return flattener.postBinary(x, y, source(truth), control);
    }
    const formula = this.#formulaOf(constraint);
    if (formula) return this.#logic.enforceIf(control, truth ? formula : negation(formula));
    const negated = truth ? undefined : negationOf(constraint);
    if (negated) return this.#imply(control, negated, true);
    if (truth) lowerUnder(control, constraint, flattener);
    this.#postCheck(control, constraint, truth);
  }

  /** The constraint as a formula, unless a propagator or a relation serves it better. */
  #formulaOf(constraint: Constraint): Formula | undefined {
    const { flattener } = this;
    if (constraint.kind === "logic") return this.#connect(constraint);
    if (constraint.kind === "reified") {
      const { literal, mode } = constraint;
      if (!this.#isTotal(literal)) return undefined;
      const [claim, fact] = [formulaOf(literal, flattener), this.truthOf(constraint.constraint)];
      if (mode === "iff") return equivalence(claim, fact);
      return mode === "implies" ? implication(claim, fact) : implication(fact, claim);
    }
    const predicate = predicateOf(constraint);
    if (predicate === undefined || !this.#isTotal(predicate)) return undefined;
    return relationOf(constraint, flattener) ? undefined : formulaOf(predicate, flattener);
  }

  #connect({ op, parts }: Constraint<"logic">): Formula {
    const truths = parts.map((part) => this.truthOf(part));
    const [first, second, third] = truths;
    switch (op) {
      case "and":
        return junction("all", truths);
      case "or":
        return junction("any", truths);
      case "not":
        return negation(first);
      case "xor":
        return truths.length > 0 ? parity(truths) : FALSE;
      case "iff":
        return junction("all", truths.slice(1).map((truth) => equivalence(first, truth)));
      case "ifThen":
        return implication(first, second);
      case "ifThenElse":
        return junction("all", [implication(first, second), junction("any", [first, third])]);
    }
  }

  /** Whether the variables that stand for parts of the term can be defined without a condition. */
  #isTotal(term: Term): boolean {
    return !isPartial(term) && magnitudeOf(term, this.flattener) < Infinity;
  }

  /** Where the constraint is to be false, nothing else enforces that, so the check also filters. */
  #postCheck(flag: Flag, constraint: Constraint, truth: boolean): void {
    const variables = Array.from(scopeOf(constraint), (x) => x.id);
    const control = literalIn(flag);
    this.flattener.post({
      kind: "checked",
      variables,
      constraint,
      truth,
      control,
      filters: !truth,
    });
  }
}

function implication(premise: Formula, conclusion: Formula): Formula {
  return junction("any", [negation(premise), conclusion]);
}
