/** Chooses between tabulating a condition and taking it apart. */

import {
  isVariable,
  type Operation,
  type Term,
  type Variable,
  variablesOf,
} from "../../../model/term.ts";
import { isCondition } from "../../../propagators/arithmetic/program.ts";
import type { Flattener } from "../flattener.ts";
import { MAX_ORDER_PAIRS } from "./atoms.ts";
import { Definitions } from "./definition.ts";
import { isSmall, isTiny, Limits, spaceOf } from "./limits.ts";
import { Logic } from "./logic.ts";
import { Precedents } from "./precedents.ts";
import { formulaOf, isComparison } from "./recognition.ts";
import { postTable } from "./tables.ts";
import { Tabulation } from "./tabulation.ts";
import {
  asCondition,
  fixedValue,
  isLinear,
  isLogical,
  isPartial,
  magnitudeOf,
  withoutFixed,
} from "./terms.ts";
import { boundsOf, postWhole } from "./whole.ts";

export function lowerIntension(predicate: Term, flattener: Flattener): void {
  const condition = asCondition(predicate) as Operation;
  if (flattener.shared(Precedents).follow(condition)) return;
  const { op, args } = condition;
  const variables = [...variablesOf(args)];
  const { forSpeed } = flattener;
  const linear = args.length === 2 && isComparison(op) && isLinear(args[0]) && isLinear(args[1]);
  if (!linear && forSpeed && variables.length > 2) {
    if (variables.some((x) => fixedValue(x, flattener) !== undefined)) {
      return lowerIntension(withoutFixed(condition, flattener), flattener);
    }
  }
  if (magnitudeOf(condition, flattener) === Infinity) {
    if (op === "and") return args.forEach((arg) => lowerIntension(arg, flattener));
    return postWhole(condition, flattener);
  }
  const small = isSmall(variables, flattener);
  if (small && variables.length === 2) {
    const order = linear && op !== "eq" && op !== "ne";
    if (!(forSpeed && order && spaceOf(variables, flattener) > MAX_ORDER_PAIRS)) {
      return tabulate(condition, variables, flattener);
    }
  }
  if (forSpeed && !linear && variables.length === 2 && divides(condition)) {
    const affordable = flattener.shared(Limits).stretchesTo(spaceOf(variables, flattener));
    if (affordable) return tabulate(condition, variables, flattener);
  }
  if (linear) {
    const formula = formulaOf(condition, flattener);
    // A sum that cancels down to a pair would merge with the pair's relation, and prune more.
    const shrunk = formula.type === "atom" && formula.variables.length === 2;
    if (!forSpeed && small && shrunk) return tabulate(condition, variables, flattener);
    return flattener.shared(Logic).enforce(formula);
  }
  if (small && variables.length < 2) return tabulate(condition, variables, flattener);
  if (op === "and" && (forSpeed || !small)) {
    return args.forEach((arg) => lowerIntension(arg, flattener));
  }
  if (op === "eq" && args.length === 2) {
    if (define(args[0], args[1], flattener) || define(args[1], args[0], flattener)) return;
  }
  if (small && paysToTabulate(condition, variables, flattener)) {
    tabulate(condition, variables, flattener);
  } else flattener.shared(Logic).enforce(formulaOf(condition, flattener));
}

function tabulate(
  condition: Operation,
  variables: readonly Variable[],
  flattener: Flattener,
): void {
  const tabulation = flattener.shared(Tabulation);
  const [x] = variables;
  if (variables.length === 2) {
    const differ = condition.op === "ne" && condition.args.every(isVariable);
    flattener.shared(Precedents).establish(
      condition,
      tabulation.relationOf(condition, variables),
      differ,
    );
  } else if (variables.length === 1) flattener.narrow(x, tabulation.preimage(condition, x, [1, 1]));
  else if (variables.length > 0) {
    const { table, supports } = tabulation.listingOf(condition, variables);
    postTable(variables, table, supports, flattener);
  } else if (boundsOf(condition, flattener)[1] !== 1) flattener.refute();
}

/** Lowers `target = term` without another variable for the term, if it has that form. */
function define(target: Term, term: Term, flattener: Flattener): boolean {
  if (!isVariable(target) || typeof term === "number" || term.op === "var") return false;
  if (isCondition(term) || isLinear(term)) return false;
  const variables = variablesOf([term]);
  if (variables.has(target)) return false;
  flattener.shared(Definitions).equate(term, target);
  return true;
}

/** Whether a quotient or a remainder occurs, as where a value stands for a cell of a grid. */
function divides(term: Term): boolean {
  if (typeof term === "number" || term.op === "var") return false;
  return term.op === "div" || term.op === "mod" || term.args.some(divides);
}

/** Whether the condition is a disjunction of conditions on one variable each. */
function isClause({ op, args }: Operation): boolean {
  return op === "or" && args.every((arg) => variablesOf([arg]).size === 1 && !isPartial(arg));
}

/** Whether the condition is a formula on Booleans, which a few clauses state. */
function isGate(
  condition: Operation,
  variables: readonly Variable[],
  flattener: Flattener,
): boolean {
  return spaceOf(variables, flattener) === 2 ** variables.length && isLogical(condition) &&
    occurrences(condition) === variables.length;
}

/**
 * The parts of a formula are as strong as its table unless a variable occurs in two of them.
 * Arithmetic that is not linear is always weaker on bounds.
 */
function paysToTabulate(
  condition: Operation,
  variables: readonly Variable[],
  flattener: Flattener,
): boolean {
  if (condition.args.length === variables.length && isClause(condition)) return false;
  if (!flattener.forSpeed) return true;
  if (isGate(condition, variables, flattener)) return false;
  if (isTiny(variables, flattener)) return true;
  if (isComparison(condition.op) && !condition.args.some(isCondition)) {
    return variables.length === 3;
  }
  return occurrences(condition) > variables.length;
}

/** How often variables occur, if a part on one variable counts once. */
function occurrences(term: Term): number {
  const { size } = variablesOf([term]);
  if (size <= 1) return size;
  return (term as Operation).args.reduce<number>((count, arg) => count + occurrences(arg), 0);
}
