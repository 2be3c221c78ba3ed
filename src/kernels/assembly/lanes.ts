// Runs 128 singleton tests at once, one in each bit of a vector. ../lanes.ts is its wrapper.
//
// A batch starts from the root domains and has steps. In a step, each live lane may be given one
// value to fix, and then all are propagated. A lane that fails its first step refutes its value.

import { ARC, Arc, reserveUnions, reviseNeighbours, Side } from "./lanes/relations";
import {
  allocate,
  allocateFrom,
  beginStep,
  bitAt,
  COLUMN,
  Column,
  END,
  live,
  MASK,
  narrowed,
  Table,
  takeDirty,
  takeQueued,
  takeRecent,
  takeTable,
  undecided,
  Variable,
} from "./lanes/state";
import { reserveSlots, reviseTable } from "./lanes/tables";

const VARIABLE: usize = 96;
const SIDE: usize = 32;
const TABLE: usize = 48;

let variables: usize = 0;
let sides: usize = 0;
/** For the wrapper: the failed lanes, the undecided ones, then each lane's variable and index. */
let report: usize = 0;
/** The lanes that were given a value in this step, and the live ones that were not. */
let given: v128 = i32x4.splat(0);
let idle: v128 = i32x4.splat(0);
/** Roughly how many masks the step has handled. */
let work: usize = 0;

function variableAt(x: usize): Variable {
  return changetype<Variable>(variables + x * VARIABLE);
}

/** Lays out the kernel in a zeroed block, which starts with the report. */
export function setUp(
  block: usize,
  count: usize,
  relations: usize,
  capacity: usize,
  slots: usize,
): void {
  allocateFrom(block);
  report = allocate(2 * MASK + 128 * 8);
  variables = allocate(count * VARIABLE);
  sides = allocate(2 * relations * SIDE);
  reserveUnions(capacity);
  reserveSlots(slots);
}

export function addVariable(
  id: usize,
  capacity: usize,
  degree: usize,
  root: usize,
  marks: usize,
  foreign: bool,
): void {
  const x = variableAt(id);
  x.extent = capacity * MASK;
  x.masks = allocate(x.extent);
  x.arcs = x.arcsEnd = allocate(degree * ARC);
  x.root = root;
  x.marks = marks;
  x.foreign = foreign;
}

/** Side `2r` is relation `r` as its rows see it, and side `2r + 1` as its columns do. */
export function addSide(id: usize, matrix: usize, rows: usize, rowBytes: usize): void {
  const side = changetype<Side>(sides + id * SIDE);
  side.matrix = matrix;
  side.rowBytes = rowBytes;
  side.pairs = allocate(rows * 8);
}

function addArc(from: Variable, target: Variable, side: usize): void {
  changetype<Arc>(from.arcsEnd).target = target;
  changetype<Arc>(from.arcsEnd).side = changetype<Side>(sides + side * SIDE);
  from.arcsEnd += ARC;
}

export function addEdge(x: usize, y: usize, relation: usize): void {
  addArc(variableAt(y), variableAt(x), 2 * relation);
  addArc(variableAt(x), variableAt(y), 2 * relation + 1);
}

/** Returns the table, whose columns are then set one by one. */
export function addTable(arity: usize, cells: usize, cellCount: usize): Table {
  const table = changetype<Table>(allocate(TABLE));
  table.columns = allocate(arity * COLUMN);
  table.cells = cells;
  table.cellsEnd = cells + (cellCount << 2);
  return table;
}

export function addColumn(table: Table, id: usize): void {
  const column = changetype<Column>(table.columns + table.arity++ * COLUMN);
  column.variable = variableAt(id);
  column.table = table;
  column.next = column.variable.columns;
  column.variable.columns = changetype<usize>(column);
}

function loadRoot(x: Variable): void {
  for (let a: usize = 0, masks = x.masks, root = x.root, end = x.extent / MASK; a < end; a++) {
    v128.store(masks + a * MASK, i32x4.splat(-bitAt(root, a)));
  }
  x.open = i32x4.splat(x.rootSize > 1 ? -1 : 0);
}

/** Takes in the changes of the root, whose sizes lie `stride` bytes apart from `sizes` on. */
export function follow(count: usize, sizes: usize, stride: usize): void {
  for (let id: usize = 0; id < count; id++, sizes += stride) {
    const x = variableAt(id);
    if (x.rootSize == load<i32>(sizes)) continue;
    x.rootSize = load<i32>(sizes);
    loadRoot(x);
  }
}

/** Starts a batch: every lane holds the root domains. */
export function restart(): void {
  for (let at = takeDirty(); at != END; at = takeDirty()) loadRoot(changetype<Variable>(at));
  beginStep(i32x4.splat(-1));
}

/** Starts a step, and returns how many lanes are live. */
export function step(): i32 {
  beginStep(live);
  idle = live;
  given = i32x4.splat(0);
  work = 0;
  return <i32> (popcnt(i64x2.extract_lane(live, 0)) + popcnt(i64x2.extract_lane(live, 1)));
}

function lowestLane(lanes: v128): usize {
  const low = i64x2.extract_lane(lanes, 0);
  return <usize> (low != 0 ? ctz(low) : 64 + ctz(i64x2.extract_lane(lanes, 1)));
}

function onlyLane(lane: usize): v128 {
  const bit = <i64> 1 << <i64> lane;
  return i64x2(lane < 64 ? bit : 0, lane < 64 ? 0 : bit);
}

/**
 * Gives each value of a variable whose mark is older than `epoch` to an idle lane that still has
 * it. Returns twice the number given, plus 1 if some value found no lane.
 */
export function offer(id: usize, epoch: i32): i32 {
  const x = variableAt(id);
  let taken = i32x4.splat(0);
  let result = 0;
  for (let a: usize = 0, end = x.extent / MASK; a < end; a++) {
    if (load<i32>(x.marks + (a << 2)) >= epoch || bitAt(x.root, a) == 0) continue;
    const willing = v128.and(idle, v128.load(x.masks + a * MASK));
    if (!v128.any_true(willing)) {
      result |= 1;
      continue;
    }
    const lane = lowestLane(willing);
    store<usize>(report + (lane << 3), id, 2 * MASK);
    store<usize>(report + (lane << 3), a, 2 * MASK + 4);
    idle = v128.xor(idle, onlyLane(lane));
    taken = v128.or(taken, onlyLane(lane));
    result += 2;
  }
  if (result < 2) return result;
  for (let at = x.masks, end = at + x.extent; at < end; at += MASK) {
    v128.store(at, v128.andnot(v128.load(at), taken));
  }
  for (let rest = taken; v128.any_true(rest);) {
    const lane = lowestLane(rest);
    const at = x.masks + load<usize>(report + (lane << 3), 2 * MASK + 4) * MASK;
    v128.store(at, v128.or(v128.load(at), onlyLane(lane)));
    rest = v128.xor(rest, onlyLane(lane));
  }
  given = v128.or(given, taken);
  narrowed(x, taken, live);
  return result;
}

/** Propagates until about `limit` more masks are handled. Returns the step's work, or -1 if paused. */
export function propagate(limit: usize): i32 {
  for (let spent: usize = 0; spent < limit;) {
    const next = takeQueued();
    let cost: usize = 8;
    if (next != END) {
      const y = changetype<Variable>(next);
      const lanes = v128.and(y.pending, live);
      y.pending = i32x4.splat(0);
      if (v128.any_true(lanes)) cost += reviseNeighbours(y, lanes);
    } else {
      const table = changetype<Table>(takeTable());
      if (changetype<usize>(table) == END) {
        v128.store(report, v128.andnot(given, v128.or(live, undecided)));
        v128.store(report, undecided, MASK);
        return <i32> work;
      }
      const lanes = v128.and(table.pending, live);
      if (v128.any_true(lanes)) cost += reviseTable(table, lanes);
      table.pending = i32x4.splat(0);
    }
    spent += cost;
    work = min<usize>(work + cost, 1 << 30);
  }
  return -1;
}

/**
 * Marks with `epoch` each value that the step has left alone in a live lane: that lane is arc
 * consistent, so the value would pass its own test. Returns how many marks were older.
 */
export function vouch(epoch: i32): i32 {
  let count = 0;
  for (let at = takeRecent(); at != END; at = takeRecent()) {
    const x = changetype<Variable>(at);
    const fixed = v128.andnot(live, x.open);
    if (!v128.any_true(fixed)) continue;
    for (let mask = x.masks, end = mask + x.extent, mark = x.marks; mask < end; mask += MASK) {
      if (v128.any_true(v128.and(fixed, v128.load(mask))) && load<i32>(mark) < epoch) {
        store<i32>(mark, epoch);
        count++;
      }
      mark += 4;
    }
  }
  return count;
}
