// The loop of a batch. Changed variables go first, so that a revision finds every window and every
// `open` up to date, and a value of each variable in each live lane.

import {
  AT_MOST,
  CLAUSE,
  DIAGRAM,
  DIFFERENCE,
  ELEMENT,
  ELIMINATION,
  EQUAL,
  EXTREMUM,
  GUARD,
  LEX,
  LINKS,
  OUTSIDE,
  TUPLES,
} from "../layout.ts";
import { reviseClause } from "./clauses.ts";
import { reviseDiagram } from "./diagrams.ts";
import { reviseElimination, reviseMatching } from "./distinct.ts";
import { reviseDifference, reviseElement, reviseEqual, reviseLinks } from "./equalities.ts";
import { maskAt, none } from "./masks.ts";
import { reviseExtremum, reviseLex } from "./orders.ts";
import { reviseNeighbours } from "./relations.ts";
import {
  type Constraint,
  END,
  fail,
  giveUp,
  live,
  memberOf,
  spend,
  strictAt,
  takeConstraint,
  takeQueued,
  type Variable,
  wake,
  work,
} from "./state.ts";
import { reviseAtMost, reviseOutside } from "./sums.ts";
import { reviseTable } from "./tables.ts";

/** Fails the lanes in which `x` is empty, narrows its window, and wakes its constraints. */
function announce(x: Variable, changed: v128): void {
  let once = none(), twice = none();
  for (let i = x.first, end = x.end; i < end; i++) {
    twice = v128.or(twice, v128.and(once, maskAt(x, i)));
    once = v128.or(once, maskAt(x, i));
  }
  spend(x.end - x.first + <i32> (x.watchersEnd - x.watchers >> 2));
  fail(v128.not(once));
  x.open = twice;
  changed = v128.and(changed, live);
  if (!v128.any_true(changed)) return;
  while (!v128.any_true(v128.and(live, maskAt(x, x.first)))) x.first++;
  while (!v128.any_true(v128.and(live, maskAt(x, x.end - 1)))) x.end--;
  const fixed = v128.andnot(changed, twice), isFixed = v128.any_true(fixed), cause = x.cause;
  for (let at = x.watchers, end = x.watchersEnd; at < end; at += 4) {
    const watcher = load<usize>(at), address = watcher & ~1;
    if (address == cause) continue;
    if (address == watcher) wake(changetype<Constraint>(address), changed);
    else if (isFixed) wake(changetype<Constraint>(address), fixed);
  }
}

function withOneStrictOpen(constraint: Constraint, lanes: v128): v128 {
  let once = none();
  for (let p = 0; p < constraint.arity && v128.any_true(lanes); p++) {
    if (strictAt(constraint, p) == 0) continue;
    const open = memberOf(constraint, p).open;
    lanes = v128.andnot(lanes, v128.and(once, open));
    once = v128.or(once, open);
  }
  return lanes;
}

function revise(constraint: Constraint): void {
  const kind = constraint.kind;
  let lanes = v128.and(constraint.pending, live);
  constraint.pending = none();
  if (kind <= OUTSIDE && constraint.strict != 0) lanes = withOneStrictOpen(constraint, lanes);
  if (!v128.any_true(lanes)) return;
  if (kind == CLAUSE) reviseClause(constraint, lanes);
  else if (kind == AT_MOST) reviseAtMost(constraint, lanes);
  else if (kind == TUPLES) reviseTable(constraint, lanes);
  else if (kind == LINKS) reviseLinks(constraint, lanes);
  else if (kind == EQUAL) reviseEqual(constraint, lanes);
  else if (kind == DIAGRAM) reviseDiagram(constraint, lanes);
  else if (kind == OUTSIDE) reviseOutside(constraint, lanes);
  else if (kind == ELEMENT) reviseElement(constraint, lanes);
  else if (kind == DIFFERENCE) reviseDifference(constraint, lanes);
  else if (kind == EXTREMUM) reviseExtremum(constraint, lanes);
  else if (kind == LEX) reviseLex(constraint, lanes);
  else if (kind == ELIMINATION) reviseElimination(constraint, lanes);
  else if (kind == GUARD) giveUp(lanes);
  else reviseMatching(constraint, lanes);
}

function passOn(x: Variable): void {
  const lanes = v128.and(x.pending, live);
  x.pending = none();
  if (!v128.any_true(lanes)) return;
  // For a variable of binary relations alone, their revision does what is needed of `announce`.
  if (x.watchers != x.watchersEnd || x.arcs == x.arcsEnd) announce(x, lanes);
  if (x.arcs != x.arcsEnd) reviseNeighbours(x, lanes);
}

/** Handles about `limit` more masks, and returns whether the lanes have reached their fixpoints. */
export function advance(limit: i32): bool {
  for (const end = work + limit; work < end; spend(8)) {
    let next = takeQueued();
    if (next != END) passOn(changetype<Variable>(next));
    else if ((next = takeConstraint()) != END) revise(changetype<Constraint>(next));
    else return true;
  }
  return false;
}
