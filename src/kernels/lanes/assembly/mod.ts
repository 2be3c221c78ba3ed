// Runs 128 singleton tests at once, one in each bit of a vector. ../lanes.ts is its wrapper.
//
// This file lays out the network, and batch.ts runs the tests.

import { MATCHING, SIDE_BYTES, SLOT_BYTES } from "../layout.ts";
import { reserveReport } from "./batch.ts";
import { addColumns } from "./columns.ts";
import { reserveNotes } from "./masks.ts";
import { ARC, type Arc, fixesIt, reserveUnions, type Side } from "./relations.ts";
import {
  allocate,
  type Constraint,
  MASK,
  memberOf,
  reserveState,
  strictAt,
  type Variable,
  variableAt,
} from "./state.ts";
import { reserveSlacks } from "./sums.ts";

export { abandon, follow, launch, offer, propagate, vouch, workDone } from "./batch.ts";
export { listLosses, siftLosses } from "./losses.ts";

let sides: usize = 0;

/** Lays out the kernel in a zeroed block. Returns the address of the report. */
export function setUp(block: usize, count: i32, relations: i32, capacity: i32, slots: i32): usize {
  reserveState(block, count, slots * SLOT_BYTES);
  sides = allocate(2 * relations * SIDE_BYTES);
  reserveUnions(capacity);
  reserveNotes(capacity);
  reserveSlacks();
  return reserveReport();
}

/** It is in `degree` relations, and in `watches` places of the program. */
export function addVariable(
  id: i32,
  capacity: i32,
  degree: i32,
  watches: i32,
  root: usize,
  values: usize,
  places: usize,
  stamps: usize,
  foreign: bool,
): void {
  const x = variableAt(id);
  x.rootEnd = capacity;
  x.extent = capacity * MASK;
  x.masks = allocate(x.extent);
  x.arcs = x.arcsEnd = allocate(degree * ARC);
  x.watchers = x.watchersEnd = allocate(4 * watches);
  x.root = root;
  x.values = values;
  x.places = places;
  x.stamps = stamps;
  x.foreign = foreign;
}

/** Side `2r` is relation `r` as its rows see it, and side `2r + 1` as its columns do. */
export function addSide(id: i32, matrix: usize, rows: usize, rowBytes: usize): void {
  const side = changetype<Side>(sides + id * SIDE_BYTES);
  side.matrix = matrix;
  side.rowBytes = rowBytes;
  side.pairs = allocate(rows * 8);
}

function addArc(from: Variable, target: Variable, side: i32): void {
  changetype<Arc>(from.arcsEnd).target = target;
  changetype<Arc>(from.arcsEnd).side = changetype<Side>(sides + side * SIDE_BYTES);
  from.arcsEnd += ARC;
}

export function addEdge(x: i32, y: i32, relation: i32): void {
  addArc(variableAt(y), variableAt(x), 2 * relation);
  addArc(variableAt(x), variableAt(y), 2 * relation + 1);
}

export function addProgram(start: usize, bytes: usize): void {
  for (let at = start; at < start + bytes; at += changetype<Constraint>(at).length << 2) {
    const constraint = changetype<Constraint>(at);
    if (constraint.kind == MATCHING) addColumns(constraint);
    for (let p = 0; p < constraint.arity; p++) {
      const x = memberOf(constraint, p);
      store<usize>(x.watchersEnd, at + strictAt(constraint, p));
      x.watchersEnd += 4;
    }
  }
}

/**
 * Whether each value of some neighbour has one support in `id`. The neighbour must be among the
 * first `count` variables, and not itself found implied.
 */
export function isImplied(id: i32, count: i32): bool {
  const y = variableAt(id), end = changetype<usize>(variableAt(count));
  for (let at = y.arcs; at < y.arcsEnd && !y.implied; at += ARC) {
    const arc = changetype<Arc>(at);
    y.implied = changetype<usize>(arc.target) < end && !arc.target.implied && fixesIt(arc, y);
  }
  return y.implied;
}
