/** Tightens bounds before lowering, which judges magnitudes and picks propagators by them. */

import type { Constraint } from "../../model/constraint.ts";
import { difference, interval, sizeOf } from "../../model/ranges.ts";
import { isVariable, type Term, type Variable, variablesOf } from "../../model/term.ts";
import { type Program, programOf } from "../../propagators/arithmetic/program.ts";
import { projectionFor } from "../../propagators/arithmetic/projection.ts";
import type { Task } from "../../runtime/task.ts";
import { asCondition, folded, meets } from "../flatten/basic/terms.ts";
import { predicateOf } from "../flatten/conditional/negation.ts";
import { activityOf, type Row } from "./rows.ts";
import type { WorkingModel } from "./working_model.ts";

const CONSTRAINTS_PER_STEP = 512;
const CHOICES: readonly string[] = ["or", "imp", "iff", "xor", "ne"];

/** A condition that is no row, ready for interval arithmetic. */
interface Bounder {
  readonly variables: readonly Variable[];
  readonly program: Program;
}

/** Sweeps forwards and backwards in turn, so that a chain of orders settles in two sweeps. */
export function* tightenBounds(model: WorkingModel): Task<void> {
  model.others = model.others.filter(({ constraint }) => !absorbUnary(constraint, model));
  const isWide = (x: number): boolean => sizeOf(model.domains[x]) > model.params.wideAboveInSearch;
  const hasWide = model.domains.some((_, x) => isWide(x));
  const items: (Row | Bounder)[] = model.rows.slice();
  for (const [i, { constraint }] of hasWide ? model.others.entries() : []) {
    if (i % CONSTRAINTS_PER_STEP === 0) yield;
    const consequence = consequenceOf(constraint);
    if (consequence === undefined || isChoice(consequence)) continue;
    const variables = [...variablesOf([consequence])];
    if (!variables.some(({ id }) => isWide(id))) continue;
    items.push({ variables, program: programOf(asCondition(consequence), variables) });
  }
  for (let sweep = 0, before = -1; sweep < model.params.boundSweeps; sweep++, items.reverse()) {
    if (model.progress === before) return;
    before = model.progress;
    for (let i = 0; i < items.length && !model.refuted; i++) {
      const item = items[i];
      if ("program" in item) tightenByProgram(item, model);
      else tightenByRow(item, model);
      if (i % CONSTRAINTS_PER_STEP === 0) yield;
    }
  }
}

/** Moves a constraint into the domains if it says no more than they can. */
function absorbUnary(constraint: Constraint, model: WorkingModel): boolean {
  if (constraint.kind === "member" && isVariable(constraint.term)) {
    const { term: { id, domain }, values, supports } = constraint;
    model.narrow(id, supports ? values : difference(domain, values));
  } else if (constraint.kind === "instantiation" && constraint.list.every(isVariable)) {
    const { list, values } = constraint;
    list.forEach(({ id }, i) => model.narrow(id, interval(values[i], values[i])));
  } else return false;
  return true;
}

/** The variables of the row need not be distinct. */
export function tightenByRow(row: Row, model: WorkingModel): void {
  const { variables, coeffs } = row;
  const [least, most] = activityOf(row, model.domains);
  const rise = row.high - least, fall = most - row.low;
  if (rise < 0 || fall < 0) return void (model.refuted = true);
  // Bounds are read before any moves, since a variable may occur twice.
  let moves: [x: number, low: number, high: number][] | undefined;
  for (let i = 0; i < variables.length; i++) {
    const x = variables[i], low = model.low(x), high = model.high(x), weight = Math.abs(coeffs[i]);
    if (weight * (high - low) <= Math.min(rise, fall)) continue;
    const up = coeffs[i] > 0 ? rise : fall, down = coeffs[i] > 0 ? fall : rise;
    (moves ??= []).push([x, high - Math.floor(down / weight), low + Math.floor(up / weight)]);
  }
  for (const [x, low, high] of moves ?? []) tighten(x, low, high, model);
}

/** A small domain that loses little stays as it is, since equal domains share their tables. */
function tighten(x: number, low: number, high: number, model: WorkingModel): void {
  const width = model.high(x) - model.low(x) + 1;
  const left = Math.min(high, model.high(x)) - Math.max(low, model.low(x)) + 1;
  if (2 * left <= width || left < width && width > model.params.wideAboveInSearch) {
    model.narrow(x, interval(low, high));
  }
}

/** Whether the predicate leaves alternatives open, which seldom bound anything before search. */
function isChoice(predicate: Term): boolean {
  return typeof predicate !== "number" && CHOICES.includes(predicate.op);
}

function tightenByProgram({ variables, program }: Bounder, model: WorkingModel): void {
  const intervals = projectionFor(program);
  const { lows, highs } = intervals;
  variables.forEach(({ id }, i) => [lows[i], highs[i]] = [model.low(id), model.high(id)]);
  intervals.evaluate(program);
  if (!intervals.require(program, true)) model.refuted = true;
  else variables.forEach(({ id }, i) => tighten(id, lows[i], highs[i], model));
}

/** A predicate that follows from the constraint, and bounds what it computes. */
function consequenceOf(constraint: Constraint): Term | undefined {
  const between = (low: Term, value: Term, high: Term): Term =>
    folded("and", [
      meets(low, { op: "le", operand: value }),
      meets(high, { op: "ge", operand: value }),
    ]);
  const { kind } = constraint;
  if (kind === "element" || kind === "elementMatrix" || kind === "count" || kind === "nValues") {
    const { condition } = constraint;
    const list = kind === "elementMatrix" ? constraint.matrix.flat() : constraint.list;
    if (condition.op !== "eq" || list.length === 0) return undefined;
    if (kind === "count" || kind === "nValues") return between(0, condition.operand, list.length);
    return between(folded("min", list), condition.operand, folded("max", list));
  }
  return predicateOf(constraint);
}
