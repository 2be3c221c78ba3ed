import type { Constraint } from "../../../model/constraint.ts";
import { difference, fromValues, MAX_VALUE, sizeOf, valuesOf } from "../../../model/ranges.ts";
import { isVariable, operation, type Term, type Variable } from "../../../model/term.ts";
import { remember } from "../../../runtime/remember.ts";
import { idsOf } from "../basic/terms.ts";
import type { Draft } from "../flattener.ts";
import { assume, universeOf, valuesOfList, variablesFor } from "./lists.ts";

/** From this length on, a permutation has domains that could otherwise be held as bounds. */
const LONG_LIST = 256;
/**
 * With more values for each term than this, or than half the length of the list, a Hall set is too
 * rare to look for in a search.
 */
const MAX_VALUES_PER_TERM = 64;

export function lowerAllDifferent(constraint: Constraint<"allDifferent">, draft: Draft): void {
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
    const [x, offset] = splitOffset(term, draft);
    const key = offset === 0 ? x.id : `${x.id} ${offset}`;
    if (seen.has(key)) {
      draft.narrow(x, fromValues(except.map((value) => value - offset)));
      continue;
    }
    seen.add(key);
    list.push(x);
    offsets.push(offset);
  }
  if (constants.length > 0) {
    const taken = fromValues(constants);
    if (sizeOf(taken) < constants.length) return draft.refute();
    list.forEach((x, p) => {
      draft.narrow(x, difference(draft.domainOf(x), taken.map((value) => value - offsets[p])));
    });
  }
  if (list.length < 2) return;
  if (list.length === 2 && except.length === 0) {
    const shift = offsets[1] - offsets[0];
    const other = shift === 0 ? list[1] : operation("add", list[1], shift);
    return assume(operation("ne", list[0], other), draft);
  }
  if (list.length >= LONG_LIST) {
    draft.needBits(list.filter((x) => sizeOf(draft.domainOf(x)) <= 4 * list.length));
  }
  draft.post({ kind: "distinctValues", list: idsOf(list), offsets, except });
  const values = valuesOfList(list, draft, offsets);
  if (draft.forSpeed && except.length === 0 && sizeOf(values) === list.length) {
    draft.post({ kind: "coverage", list: idsOf(list), offsets, values: valuesOf(values) });
  }
  postMatching(list, offsets, except, draft);
}

/** Adds reasoning on Hall sets to a constraint that already eliminates the values of the list. */
export function postMatching(
  list: readonly Variable[],
  offsets: readonly number[],
  except: readonly number[],
  draft: Draft,
): void {
  if (list.length < (draft.forSpeed ? 4 : 3)) return;
  const values = valuesOfList(list, draft, offsets);
  const universe = universeOf(values, list.length);
  if (!universe) return;
  const valuesPerTerm = sizeOf(values) / list.length;
  if (draft.forSpeed && valuesPerTerm > Math.min(MAX_VALUES_PER_TERM, list.length / 2)) return;
  const rationed = draft.forSpeed;
  draft.post({ kind: "distinctMatching", list: idsOf(list), offsets, except, universe, rationed });
}

/** The term as a variable plus a constant, which spares `x + k` an auxiliary variable. */
function splitOffset(term: Term, draft: Draft): [Variable, number] {
  if (typeof term !== "number" && !isVariable(term) && term.args.length === 2) {
    const [left, right] = term.args;
    if (term.op === "add" && isOffset(left)) return [draft.variableOf(right), left];
    if (term.op === "add" && isOffset(right)) return [draft.variableOf(left), right];
    if (term.op === "sub" && isOffset(right)) return [draft.variableOf(left), 0 - right];
  }
  return [draft.variableOf(term), 0];
}

function isOffset(term: Term): term is number {
  return typeof term === "number" && Math.abs(term) <= MAX_VALUE;
}

export function lowerAllDifferentLists(
  constraint: Constraint<"allDifferentLists">,
  draft: Draft,
): void {
  // Lists of different lengths differ already.
  const byLength = new Map<number, number[][]>();
  for (const list of constraint.lists) {
    remember(byLength, list.length, () => []).push(idsOf(variablesFor(list, draft)));
  }
  for (const [length, lists] of byLength) {
    if (lists.length < 2) continue;
    const except = constraint.except.filter((tuple) => tuple.length === length);
    if (length > 0) draft.post({ kind: "distinctLists", lists, except });
    else if (except.length === 0) draft.refute();
  }
}
