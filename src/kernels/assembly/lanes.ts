// Runs 128 singleton tests at once, one in each bit of a vector. ../lanes.ts is its wrapper.
//
// A batch starts from the root domains, fixes one value in each lane, and propagates them all.

import { reviseDistinct } from "./lanes/distinct.ts";
import {
  ARC,
  type Arc,
  fixesIt,
  reserveUnions,
  reviseNeighbours,
  type Side,
} from "./lanes/relations.ts";
import {
  allocate,
  allocateFrom,
  beginBatch,
  bitAt,
  COLUMN,
  type Column,
  dirty,
  END,
  live,
  MASK,
  narrowed,
  type Table,
  takeDirty,
  takeQueued,
  takeTable,
  undecided,
  type Variable,
} from "./lanes/state.ts";
import { reserveSlots, reviseTable } from "./lanes/tables.ts";

const LANES: usize = 128;
/** The bytes set aside for each record. ../lanes.ts counts on them. */
const VARIABLE: usize = 96;
const SIDE: usize = 32;
const TABLE: usize = 48;

let variables: usize = 0;
let sides: usize = 0;
/** For the wrapper: the failed lanes, the undecided ones, then each lane's variable and index. */
let report: usize = 0;
/** How many lanes were given a value, and those lanes. */
let used: usize = 0;
let given: v128 = i32x4.splat(0);
/** Roughly how many masks the batch has handled. */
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
  report = allocate(2 * MASK + LANES * 8);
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
export function addTable(arity: usize, cells: usize, cellCount: usize, values: usize): Table {
  const table = changetype<Table>(allocate(TABLE));
  table.columns = allocate(arity * COLUMN);
  table.values = values;
  table.cells = cells;
  table.cellsEnd = cells + (cellCount << 2);
  return table;
}

/** `slots` is for an allDifferent. */
export function addColumn(table: Table, id: usize, slots: usize): void {
  const column = changetype<Column>(table.columns + table.arity++ * COLUMN);
  column.variable = variableAt(id);
  column.table = table;
  if (table.values > 0) {
    column.slots = slots;
    column.matched = allocate(column.variable.extent);
    column.moves = allocate(column.variable.extent);
  }
  column.next = column.variable.columns;
  column.variable.columns = changetype<usize>(column);
}

/** Whether each value of some neighbour, itself not found implied, has one support in `id`. */
export function isImplied(id: usize): bool {
  const y = variableAt(id);
  for (let at = y.arcs; at < y.arcsEnd && !y.implied; at += ARC) {
    y.implied = !changetype<Arc>(at).target.implied && fixesIt(changetype<Arc>(at), y);
  }
  return y.implied;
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
  beginBatch();
  given = i32x4.splat(0);
  used = work = 0;
}

/** The lanes below `count`. */
function firstLanes(count: usize): v128 {
  const partial = ~(<i64> -1 << <i64> count);
  return i64x2(count < 64 ? partial : -1, count < 64 ? 0 : count < 128 ? partial : -1);
}

/**
 * Gives each value of a variable whose mark is older than `epoch` to the next lane. Returns twice
 * the number given, plus 1 if the lanes ran out.
 */
export function offer(id: usize, epoch: i32): usize {
  const x = variableAt(id);
  const first = used;
  let ranOut: usize = 0;
  for (let a: usize = 0, end = x.extent / MASK; a < end && ranOut == 0; a++) {
    if (load<i32>(x.marks + (a << 2)) >= epoch || bitAt(x.root, a) == 0) continue;
    if (used == LANES) ranOut = 1;
    else {
      store<usize>(report + (used << 3), id, 2 * MASK);
      store<usize>(report + (used++ << 3), a, 2 * MASK + 4);
    }
  }
  if (used == first) return ranOut;
  const taken = v128.andnot(firstLanes(used), given);
  for (let at = x.masks, end = at + x.extent; at < end; at += MASK) {
    v128.store(at, v128.andnot(v128.load(at), taken));
  }
  for (let lane = first; lane < used; lane++) {
    const at = x.masks + load<usize>(report + (lane << 3), 2 * MASK + 4) * MASK;
    v128.store(at, v128.or(v128.load(at), v128.xor(firstLanes(lane + 1), firstLanes(lane))));
  }
  given = firstLanes(used);
  narrowed(x, taken, live);
  return 2 * (used - first) + ranOut;
}

/** Handles about `limit` more masks. Returns the batch's work, or -1 if there is more to do. */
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
      if (v128.any_true(lanes)) {
        cost += table.values > 0 ? reviseDistinct(table, lanes) : reviseTable(table, lanes);
      }
      table.pending = i32x4.splat(0);
    }
    spent += cost;
    work = min<usize>(work + cost, 1 << 30);
  }
  return -1;
}

/**
 * Marks with `epoch` each value that is alone in a live lane: that lane is arc consistent, so the
 * value would pass its own test.
 */
export function vouch(epoch: i32): void {
  for (let at = dirty; at != END; at = changetype<Variable>(at).nextDirty) {
    const x = changetype<Variable>(at);
    const fixed = v128.andnot(live, x.open);
    if (!v128.any_true(fixed)) continue;
    for (let mask = x.masks, end = mask + x.extent, mark = x.marks; mask < end; mask += MASK) {
      if (v128.any_true(v128.and(fixed, v128.load(mask))) && load<i32>(mark) < epoch) {
        store<i32>(mark, epoch);
      }
      mark += 4;
    }
  }
}
