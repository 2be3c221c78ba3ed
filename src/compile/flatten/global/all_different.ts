/** Lowers `allDifferent`, on terms and on lists. */

import type { Constraint } from "../../../model/constraint.ts";
import { difference, fromValues, MAX_VALUE, sizeOf, valuesOf } from "../../../model/ranges.ts";
import { isVariable, operation, type Term, type Variable } from "../../../model/term.ts";
import { remember } from "../../../runtime/remember.ts";
import { idsOf } from "../basic/terms.ts";
import type { Flattener } from "../flattener.ts";
import { assume, universeOf, valuesOfList, variablesFor } from "./lists.ts";

export function lowerAllDifferent(
  constraint: Constraint<"allDifferent">,
  flattener: Flattener,
): void {
  const { except } = constraint;
  const list: Variable[] = [];
  const offsets: number[] = [];
  const constants: number[] = [];
  const seen = new Set<number | string>();
  for (const term of constraint.list) {
    if (typeof term === "number") {
      if (!except.includes(term)) constants.push(term);
      continue;
    }
    const [x, offset] = splitOffset(term, flattener);
    const key = offset === 0 ? x.id : `${x.id} ${offset}`;
    if (seen.has(key)) {
      flattener.narrow(x, fromValues(except.map((value) => value - offset)));
      continue;
    }
    seen.add(key);
    list.push(x);
    offsets.push(offset);
  }
  if (constants.length > 0) {
    const taken = fromValues(constants);
    if (sizeOf(taken) < constants.length) return flattener.refute();
    list.forEach((x, p) => {
      flattener.narrow(
        x,
        difference(flattener.domainOf(x), taken.map((value) => value - offsets[p])),
      );
    });
  }
  if (list.length < 2) return;
  if (list.length === 2 && except.length === 0) {
    const shift = offsets[1] - offsets[0];
    const other = shift === 0 ? list[1] : operation("add", list[1], shift);
    return assume(operation("ne", list[0], other), flattener);
  }
  if (isLong(list, flattener)) {
    if (except.length === 0 && sizeOf(valuesOfList(list, flattener, offsets)) < list.length) {
      return flattener.refute();
    }
    return flattener.post({ kind: "longDistinct", list: idsOf(list), offsets, except });
  }
  if (list.length >= flattener.params.bitsFromLength) {
    flattener.needBits(list.filter((x) => sizeOf(flattener.domainOf(x)) <= 4 * list.length));
  }
  flattener.post({ kind: "distinctValues", list: idsOf(list), offsets, except });
  const values = valuesOfList(list, flattener, offsets);
  if (flattener.forSpeed && except.length === 0 && sizeOf(values) === list.length) {
    flattener.post({ kind: "coverage", list: idsOf(list), offsets, values: valuesOf(values) });
  }
  const matched = postMatching(list, offsets, except, flattener);
  const { forSpeed, params: { hallIntervalsFrom } } = flattener;
  if (forSpeed && !matched && except.length === 0 && list.length >= hallIntervalsFrom) {
    flattener.post({ kind: "distinctBounds", list: idsOf(list), offsets, rationed: true });
  }
}

/** Whether a search cannot afford a propagator that takes the square of this list's length. */
export function isLong(list: readonly Variable[], { forSpeed, params }: Flattener): boolean {
  return forSpeed && list.length > params.longList;
}

/**
 * Adds reasoning on Hall sets to a constraint that already eliminates the values of the list, and
 * says whether it did. With many values for each term, they are too rare to look for in a search.
 */
export function postMatching(
  list: readonly Variable[],
  offsets: readonly number[],
  except: readonly number[],
  flattener: Flattener,
): boolean {
  if (list.length < (flattener.forSpeed ? 4 : 3)) return false;
  const values = valuesOfList(list, flattener, offsets);
  const universe = universeOf(values, list.length);
  if (!universe) return false;
  const valuesPerTerm = sizeOf(values) / list.length;
  const most = Math.min(flattener.params.matchingValuesPerTerm, list.length / 2);
  if (flattener.forSpeed && valuesPerTerm > most) return false;
  const rationed = flattener.forSpeed;
  flattener.post({
    kind: "distinctMatching",
    list: idsOf(list),
    offsets,
    except,
    universe,
    rationed,
  });
  return true;
}

/** The term as a variable plus a constant, which spares `x + k` an auxiliary variable. */
function splitOffset(term: Term, flattener: Flattener): [Variable, number] {
  if (typeof term !== "number" && !isVariable(term) && term.args.length === 2) {
    const [left, right] = term.args;
    if (term.op === "add" && isOffset(left)) return [flattener.variableOf(right), left];
    if (term.op === "add" && isOffset(right)) return [flattener.variableOf(left), right];
    if (term.op === "sub" && isOffset(right)) return [flattener.variableOf(left), 0 - right];
  }
  return [flattener.variableOf(term), 0];
}

function isOffset(term: Term): term is number {
  return typeof term === "number" && Math.abs(term) <= MAX_VALUE;
}

export function lowerAllDifferentLists(
  constraint: Constraint<"allDifferentLists">,
  flattener: Flattener,
): void {
  // Lists of different lengths differ already.
  const byLength = new Map<number, number[][]>();
  for (const list of constraint.lists) {
    remember(byLength, list.length, () => []).push(idsOf(variablesFor(list, flattener)));
  }
  for (const [length, lists] of byLength) {
    if (lists.length < 2) continue;
    const except = constraint.except.filter((tuple) => tuple.length === length);
    if (length > 0) flattener.post({ kind: "distinctLists", lists, except });
    else if (except.length === 0) flattener.refute();
  }
}
