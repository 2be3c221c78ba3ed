// What the parts of the lanes kernel share: variables, tables, the live lanes and the queues.

/** The bytes of a mask. Bit `i` of a value's mask says that the value is left in lane `i`. */
export const MASK: usize = 16;

@unmanaged
export class Variable {
  /** The lanes in which it has lost values that its constraints have not yet seen. */
  pending: v128;
  /** The lanes in which it had several values when its constraints last saw it. */
  open: v128;
  /** One mask for each initial value, and their size in bytes. */
  masks: usize;
  extent: usize;
  /** Its bitset in the root domains, and the size of that when the masks were loaded. */
  root: usize;
  rootSize: i32;
  /** For each value, the epoch in which it last passed a test. */
  marks: usize;
  /** The run of `Arc`s that revise its neighbours. */
  arcs: usize;
  arcsEnd: usize;
  /** Its first `Column`, or 0. */
  columns: usize;
  /** The links of the queue, and of the list of those that the batch has changed. */
  nextQueued: usize;
  nextDirty: usize;
  /** Whether a constraint that the kernel does not hold watches it. */
  foreign: bool;
  /** Whether the tests of a neighbour fix it. */
  implied: bool;
}

/** A constraint on many variables: a table of supports, or an allDifferent. */
@unmanaged
export class Table {
  /** The lanes in which its scope has changed since it was revised. */
  pending: v128;
  /** Its run of `Column`s. */
  columns: usize;
  arity: usize;
  /** The tuples, row after row. A cell is the offset of a slot in the scratch of tables.ts. */
  cells: usize;
  cellsEnd: usize;
  /** How many values an allDifferent has in all, and 0 for a table. */
  values: usize;
  nextQueued: usize;
}

/** A position in a table's scope. */
@unmanaged
export class Column {
  /** For distinct.ts, the lanes in which it has no match, and is in no finished component. */
  unmatched: v128;
  open: v128;
  /** The lanes in which the current search has not met it, and the forward search has. */
  unseen: v128;
  ahead: v128;
  /** For each value the offset of its slot, its mask of matches, and its mask of moves. */
  slots: usize;
  matched: usize;
  moves: usize;
  variable: Variable;
  table: Table;
  /** The same variable's next column, or 0. */
  next: usize;
}

export const COLUMN: usize = 96;

/** Ends a linked list, so that a link of 0 means "not listed". */
export const END: usize = 1;

/** The lanes that are still under test. */
export let live: v128 = i32x4.splat(0);
/** The lanes that were dropped because they reached a foreign variable. */
export let undecided: v128 = i32x4.splat(0);
/** The first of the variables whose masks differ from the root's. */
export let dirty: usize = END;
let head: usize = END;
let tail: usize = END;
let tableHead: usize = END;
let tableTail: usize = END;
let free: usize = 0;

export function allocateFrom(address: usize): void {
  free = address;
}

/** Cuts zeroed, aligned bytes from the block that the wrapper gave. */
export function allocate(bytes: usize): usize {
  const address = free;
  free += bytes + 15 & ~15;
  return address;
}

export function beginBatch(): void {
  live = i32x4.splat(-1);
  undecided = i32x4.splat(0);
}

/** Notes that `x` has lost values in the lanes `lost`, and has some left in the lanes `left`. */
export function narrowed(x: Variable, lost: v128, left: v128): void {
  live = v128.and(live, left);
  lost = v128.and(lost, live);
  const address = changetype<usize>(x);
  if (x.nextDirty == 0) {
    x.nextDirty = dirty;
    dirty = address;
  }
  if (x.foreign) {
    undecided = v128.or(undecided, lost);
    live = v128.andnot(live, lost);
    return;
  }
  if (!v128.any_true(lost)) return;
  x.pending = v128.or(x.pending, lost);
  for (let at = x.columns; at != 0; at = changetype<Column>(at).next) {
    wake(changetype<Column>(at).table, lost);
  }
  if (x.nextQueued != 0) return;
  x.nextQueued = END;
  if (head == END) head = address;
  else changetype<Variable>(tail).nextQueued = address;
  tail = address;
}

function wake(table: Table, lanes: v128): void {
  table.pending = v128.or(table.pending, lanes);
  if (table.nextQueued != 0) return;
  table.nextQueued = END;
  if (tableHead == END) tableHead = changetype<usize>(table);
  else changetype<Table>(tableTail).nextQueued = changetype<usize>(table);
  tableTail = changetype<usize>(table);
}

/** The table that has waited longest, or `END`. */
export function takeTable(): usize {
  const address = tableHead;
  if (address == END) return END;
  tableHead = changetype<Table>(address).nextQueued;
  changetype<Table>(address).nextQueued = 0;
  return address;
}

/** The variable that has waited longest, or `END`. */
export function takeQueued(): usize {
  const address = head;
  if (address == END) return END;
  head = changetype<Variable>(address).nextQueued;
  changetype<Variable>(address).nextQueued = 0;
  return address;
}

/** A variable whose masks differ from the root's, or `END`. */
export function takeDirty(): usize {
  const address = dirty;
  if (address == END) return END;
  dirty = changetype<Variable>(address).nextDirty;
  changetype<Variable>(address).nextDirty = 0;
  return address;
}

/** Whether the bitset at `address` holds `bit`, as 0 or 1. */
export function bitAt(address: usize, bit: usize): i32 {
  return load<u8>(address + (bit >> 3)) >> <u8> (bit & 7) & 1;
}
