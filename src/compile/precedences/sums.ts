/** Reads short sums as precedences. Each function says whether the graph now enforces the sum. */

import type { Literal } from "../../engine/literal.ts";
import { highOf, lowOf, sizeOf } from "../../model/ranges.ts";
import { NO_NODE, nodeOf } from "../../propagators/scheduling/signed.ts";
import { ALWAYS, type GraphDraft, type Guard, opposite } from "./graph_draft.ts";

/** `low <= Σ coeffs[i] * variables[i] <= high`, where the ends may be infinite. */
interface Sum {
  readonly variables: readonly number[];
  readonly coeffs: readonly number[];
  readonly low: number;
  readonly high: number;
}

/** The terms of a sum of two times and perhaps a length, as nodes. The length is the narrowest. */
type Terms = readonly [first: number, second: number, length: number];

export function readInside(sum: Sum, draft: GraphDraft): boolean {
  const terms = termsOf(sum, draft);
  if (terms) addInside(terms, sum.low, sum.high, ALWAYS, draft);
  return terms !== undefined || readBigM(sum, draft);
}

/** A difference outside an interval is one of two orders, and gets a variable that says which. */
export function readOutside(sum: Sum, draft: GraphDraft): boolean {
  const terms = termsOf(sum, draft);
  if (!terms || sum.low === sum.high) return false;
  const below = draft.newGuard();
  addInside(terms, -Infinity, sum.low - 1, below, draft);
  addInside(terms, sum.high + 1, Infinity, opposite(below), draft);
  return true;
}

/** The sum is inside its interval if the control holds. */
export function readEnforced(sum: Sum & { readonly control: Literal }, draft: GraphDraft): boolean {
  const terms = termsOf(sum, draft), guard = draft.guardOf(sum.control);
  if (!terms || !guard) return false;
  addInside(terms, sum.low, sum.high, guard, draft);
  return true;
}

/** The control holds exactly if the sum is inside its interval. */
export function readReified(sum: Sum & { readonly control: Literal }, draft: GraphDraft): boolean {
  const { low, high } = sum;
  const terms = termsOf(sum, draft), inside = draft.guardOf(sum.control);
  if (!terms || !inside || low === high) return false;
  addInside(terms, low, high, inside, draft);
  const isTwoSided = low > -Infinity && high < Infinity;
  const below = isTwoSided ? draft.newGuard() : opposite(inside);
  const above = isTwoSided ? draft.newGuard() : opposite(inside);
  if (low > -Infinity) addInside(terms, -Infinity, low - 1, below, draft);
  if (high < Infinity) addInside(terms, high + 1, Infinity, above, draft);
  if (isTwoSided) {
    draft.addClause(below, inside, above);
    draft.addClause(opposite(below), opposite(inside));
    draft.addClause(opposite(above), opposite(inside));
    draft.addClause(opposite(below), opposite(above));
  }
  return true;
}

/** A two-valued variable with a large coefficient switches a precedence on and off. */
function readBigM({ variables, coeffs, low, high }: Sum, draft: GraphDraft): boolean {
  if (variables.length > 4) return false;
  const at = coeffs.findIndex((coeff) => Math.abs(coeff) > 1);
  if (at < 0 || sizeOf(draft.domains[variables[at]]) !== 2) return false;
  const x = variables[at], domain = draft.domains[x];
  const rest = { variables: variables.toSpliced(at, 1), coeffs: coeffs.toSpliced(at, 1) };
  const [atLow, atHigh] = [lowOf(domain), highOf(domain)].map((value): Sum => (
    { ...rest, low: low - coeffs[at] * value, high: high - coeffs[at] * value }
  ));
  const terms = termsOf(atLow, draft) && termsOf(atHigh, draft);
  if (!terms) return false;
  const isHigh = { guard: nodeOf(x), level: highOf(domain) };
  // At each end, the looser of the two limits holds for both values.
  const [least, most] = [Math.min(atLow.low, atHigh.low), Math.max(atLow.high, atHigh.high)];
  addInside(terms, least, most, ALWAYS, draft);
  for (const [sum, guard] of [[atLow, opposite(isHigh)], [atHigh, isHigh]] as const) {
    const from = sum.low > least ? sum.low : -Infinity;
    addInside(terms, from, sum.high < most ? sum.high : Infinity, guard, draft);
  }
  return true;
}

function termsOf({ variables, coeffs, low, high }: Sum, draft: GraphDraft): Terms | undefined {
  if (variables.length < 2 || variables.length > 3) return undefined;
  if (coeffs.some((coeff) => Math.abs(coeff) !== 1)) return undefined;
  if (low > -Infinity && !draft.fits(low) || high < Infinity && !draft.fits(high)) return undefined;
  if (variables.some((x) => draft.spanOf(x) === 0)) return undefined;
  const nodes = variables.map((x, i) => nodeOf(x, coeffs[i]))
    .sort((a, b) => draft.spanOf(b >> 1) - draft.spanOf(a >> 1));
  if (draft.spanOf(nodes[1] >> 1) < draft.params.leastTimeSpan) return undefined;
  return [nodes[0], nodes[1], nodes[2] ?? NO_NODE];
}

function addInside(terms: Terms, low: number, high: number, guard: Guard, draft: GraphDraft): void {
  const [a, b, length] = terms;
  if (high < Infinity) addAtMost(a, b, length, high, guard, draft);
  if (low > -Infinity) {
    addAtMost(a ^ 1, b ^ 1, length === NO_NODE ? NO_NODE : length ^ 1, 0 - low, guard, draft);
  }
}

/** `a + b + length <= limit`, with the earlier time as `from` where the signs allow it. */
function addAtMost(
  a: number,
  b: number,
  length: number,
  limit: number,
  guard: Guard,
  draft: GraphDraft,
): void {
  const negatedMost = draft.leastOf(a ^ 1) + draft.leastOf(b ^ 1) +
    (length === NO_NODE ? 0 : draft.leastOf(length ^ 1));
  if (-negatedMost <= limit) return;
  if ((a & 1) === 0) draft.add(a, length, 0 - limit, b ^ 1, guard);
  else draft.add(b, length, 0 - limit, a ^ 1, guard);
}
