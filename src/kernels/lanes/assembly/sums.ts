// Revises inequalities on bounds. Sums, counts and loads are all stated as such.
//
// The scope is the linear terms, the charges, and perhaps an escape. A *charge* adds a weight to
// the sum unless its variable takes a selected value. Where the *escape* takes one, the inequality
// need not hold. `OUTSIDE` has no charges, and holds if the sum or else its negation is in limits.
//
// The parameters are the limit of the sum and that of its negation, of two words each; the number
// of linear terms; the number of charges; the coefficients; for each charge its weight and its
// selection; and the selection of the escape.

import {
  afterSelection,
  covers,
  keepNoted,
  keepSelected,
  maskAt,
  meets,
  none,
  note,
  valueAt,
} from "./masks.ts";
import { below, copySlack, extremeOf, newSlack, shift, type Slack, startFrom } from "./slack.ts";
import {
  type Constraint,
  fail,
  memberOf,
  parametersOf,
  spend,
  type Variable,
  wordAt,
} from "./state.ts";

const LINEAR = 4;
const CHARGES = 5;
const COEFFICIENTS = 6;

let under: Slack = changetype<Slack>(0);
let over: Slack = changetype<Slack>(0);
/** A slack with one term's own share given back. */
let room: Slack = changetype<Slack>(0);
/** What `measure` found: the most that one term can add, and where the escape's selection is. */
let widest: i64 = 0;
let escape: usize = 0;

export function reserveSlacks(): void {
  under = newSlack();
  over = newSlack();
  room = newSlack();
}

/** The end of the window at which the term is least. */
// @inline
function cheapEnd(x: Variable, coefficient: i64): i32 {
  return coefficient > 0 ? x.first : x.end - 1;
}

// @inline
function spanOf(x: Variable, coefficient: i64): i64 {
  return abs(coefficient) * (valueAt(x, x.end - 1) - valueAt(x, x.first));
}

/** Takes or gives back how far the least of a term, in each lane, is from that of its window. */
// @inline
function shiftByLeast(slack: Slack, x: Variable, coefficient: i64, lanes: v128, take: bool): void {
  let i = cheapEnd(x, coefficient);
  const cheapest = valueAt(x, i), step = coefficient > 0 ? 1 : -1;
  for (let rest = v128.andnot(lanes, maskAt(x, i)); v128.any_true(rest);) {
    const least = v128.and(rest, maskAt(x, i += step));
    if (!v128.any_true(least)) continue;
    shift(slack, coefficient * (valueAt(x, i) - cheapest), least, take);
    rest = v128.xor(rest, least);
  }
}

/** Finds the slack of the sum times `sign`. */
function measure(sum: Constraint, sign: i64, slack: Slack, lanes: v128): void {
  const parameters = parametersOf(sum), linear = wordAt(parameters, LINEAR);
  let top = load<i64>(parameters + (sign > 0 ? 0 : 8)), most: i64 = 0, certain: i64 = 0;
  for (let p = 0; p < linear; p++) {
    const x = memberOf(sum, p), coefficient = sign * wordAt(parameters, COEFFICIENTS + p);
    top -= coefficient * valueAt(x, cheapEnd(x, coefficient));
    most = max(most, spanOf(x, coefficient));
  }
  startFrom(slack, top);
  for (let p = 0; p < linear && top >= 0; p++) {
    const coefficient = sign * wordAt(parameters, COEFFICIENTS + p);
    shiftByLeast(slack, memberOf(sum, p), coefficient, lanes, true);
  }
  let at = parameters + (COEFFICIENTS + linear << 2);
  for (let p = linear, end = p + wordAt(parameters, CHARGES); p < end; p++) {
    const weight = <i64> load<i32>(at), spared = meets(memberOf(sum, p), at + 4, lanes);
    at = afterSelection(at + 4);
    if (!v128.any_true(spared)) certain += weight;
    else {
      most = max(most, weight);
      if (!covers(spared, lanes)) shift(slack, weight, v128.xor(lanes, spared), true);
    }
  }
  if (certain > 0) shift(slack, certain, lanes, true);
  widest = most;
  escape = at;
  spend(4 * sum.arity);
}

/** Notes the values of a linear term that fit into the slack. */
function noteFitting(slack: Slack, x: Variable, coefficient: i64, lanes: v128): void {
  lanes = v128.andnot(lanes, slack.violated);
  if (!v128.any_true(lanes)) return;
  copySlack(room, slack);
  shiftByLeast(room, x, coefficient, lanes, false);
  const cheapest = valueAt(x, cheapEnd(x, coefficient)), step = coefficient > 0 ? -1 : 1;
  // From the dear end on, ever fewer lanes are too tight. That changes only at the next `ceiling`.
  let tight = lanes, ceiling = slack.top;
  for (let i = cheapEnd(x, -coefficient), left = x.end - x.first; left > 0; i += step, left--) {
    const excess = coefficient * (valueAt(x, i) - cheapest);
    if (excess <= ceiling) {
      tight = v128.and(tight, below(room, excess));
      ceiling = v128.any_true(tight) ? extremeOf(room, tight, true) : -1;
      spend(2 * room.bits);
    }
    note(i, v128.xor(lanes, tight));
  }
  spend(x.end - x.first);
}

// @inline
function hasEscape(sum: Constraint): bool {
  return wordAt(parametersOf(sum), LINEAR) + wordAt(parametersOf(sum), CHARGES) < sum.arity;
}

/** Makes the escape take a selected value in `lanes`. Without one, they fail. */
function useEscape(sum: Constraint, lanes: v128): void {
  if (!hasEscape(sum)) fail(lanes);
  else keepSelected(memberOf(sum, sum.arity - 1), escape, lanes);
}

/** Those of `lanes` in which the escape, if there is one, can take no selected value. */
function withoutEscape(sum: Constraint, lanes: v128): v128 {
  if (!hasEscape(sum)) return lanes;
  return v128.andnot(lanes, meets(memberOf(sum, sum.arity - 1), escape, lanes));
}

/** The linear terms go first, while their variables are as they were measured. */
function keepWithin(sum: Constraint, lanes: v128): void {
  const least = extremeOf(under, lanes, false);
  if (widest <= least) return;
  const parameters = parametersOf(sum), linear = wordAt(parameters, LINEAR);
  for (let p = 0; p < linear; p++) {
    const x = memberOf(sum, p), coefficient = <i64> wordAt(parameters, COEFFICIENTS + p);
    const span = spanOf(x, coefficient);
    if (span <= least) continue;
    const tight = v128.and(v128.and(lanes, x.open), below(under, span));
    if (!v128.any_true(tight)) continue;
    noteFitting(under, x, coefficient, tight);
    keepNoted(x, tight);
  }
  let at = parameters + (COEFFICIENTS + linear << 2), lastWeight = 0, tight = none();
  for (let p = linear, end = p + wordAt(parameters, CHARGES); p < end; p++) {
    const x = memberOf(sum, p), weight = load<i32>(at), selection = at + 4;
    at = afterSelection(selection);
    if (weight != lastWeight) tight = v128.and(lanes, below(under, lastWeight = weight));
    const undecided = v128.and(tight, x.open);
    if (v128.any_true(undecided)) keepSelected(x, selection, meets(x, selection, undecided));
  }
  spend(4 * sum.arity);
}

export function reviseAtMost(sum: Constraint, lanes: v128): void {
  measure(sum, 1, under, lanes);
  const bound = withoutEscape(sum, v128.andnot(lanes, under.violated));
  if (v128.any_true(bound)) keepWithin(sum, bound);
  useEscape(sum, v128.and(lanes, under.violated));
}

export function reviseOutside(sum: Constraint, lanes: v128): void {
  measure(sum, 1, under, lanes);
  measure(sum, -1, over, lanes);
  const inside = v128.and(lanes, v128.and(under.violated, over.violated));
  const bound = withoutEscape(sum, v128.xor(lanes, inside));
  const parameters = parametersOf(sum);
  for (let p = 0; p < wordAt(parameters, LINEAR); p++) {
    const x = memberOf(sum, p), coefficient = <i64> wordAt(parameters, COEFFICIENTS + p);
    const span = spanOf(x, coefficient);
    const tight = v128.and(
      v128.and(bound, x.open),
      v128.and(below(under, span), below(over, span)),
    );
    if (!v128.any_true(tight)) continue;
    noteFitting(under, x, coefficient, tight);
    noteFitting(over, x, -coefficient, tight);
    keepNoted(x, tight);
  }
  useEscape(sum, inside);
}
