// What the parts of the lanes kernel share: variables, constraints, the live lanes and the queues.

import { HEADER_WORDS, LINKS, MATCHING, VARIABLE_BYTES } from "../layout.ts";

/** The bytes of a mask. Bit `i` of a value's mask says that the value is left in lane `i`. */
export const MASK: usize = 16;

@unmanaged
export class Variable {
  /** The lanes in which it has lost values that its constraints have not yet seen. */
  pending: v128;
  /** The lanes in which it had several values when its constraints last saw it. */
  open: v128;
  /** The lanes in which it has lost any value. */
  changed: v128;
  /** One mask for each value, and their size in bytes. */
  masks: usize;
  extent: usize;
  /** Its *window*: no live lane has a value below index `first`, or from index `end` on. */
  first: i32;
  end: i32;
  /** Its bitset in the root domains, and the size and window of that when the masks were loaded. */
  root: usize;
  rootSize: i32;
  rootFirst: i32;
  rootEnd: i32;
  /** Its values, ascending. If the root has further ones, `places` has the index there of each. */
  values: usize;
  places: usize;
  /** For each index at the root, the epoch in which that value last passed a test. */
  stamps: usize;
  /** The run of `Arc`s that revise its neighbours. */
  arcs: usize;
  arcsEnd: usize;
  /** The run of the addresses of its constraints, each plus 1 if its position there is strict. */
  watchers: usize;
  watchersEnd: usize;
  /** The idempotent constraint that made all the pending changes, or 0. */
  cause: usize;
  /** The links of the queue, and of the list of those that the batch has changed. */
  nextQueued: usize;
  nextDirty: usize;
  /** Whether a constraint that the kernel does not hold watches it. */
  foreign: bool;
  /** Whether the tests of a neighbour fix it. */
  implied: bool;
}

/** The header of a constraint, as ../../layout.ts describes it. */
@unmanaged
export class Constraint {
  /** The lanes in which its scope has changed since it was revised. */
  pending: v128;
  nextQueued: usize;
  kind: i32;
  idempotent: i32;
  strict: i32;
  arity: i32;
  length: i32;
}

/** Ends a linked list, so that a link of 0 means "not listed". */
export const END: usize = 1;
/** The bytes of a queue of constraints, which is its head and its tail, and of all three. */
const QUEUE: usize = 8;
const QUEUES: usize = 3 * QUEUE;

/** The lanes that are still under test. */
export let live: v128 = i32x4.splat(0);
/** The lanes that were given up, because they reached what the kernel does not hold. */
export let undecided: v128 = i32x4.splat(0);
/** The first of the variables whose masks differ from the root's. */
export let dirty: usize = END;
/** Roughly how many masks the batch has handled. */
export let work: i64 = 0;
/** Room for one revision, in slots of two masks. */
export let scratch: usize = 0;
let variables: usize = 0;
let head: usize = END;
let tail: usize = END;
let queues: usize = 0;
let cause: usize = 0;
let free: usize = 0;

/** Lays out the shared state at the start of a zeroed block. */
export function reserveState(block: usize, count: usize, scratchBytes: usize): void {
  free = block;
  variables = allocate(count * VARIABLE_BYTES);
  scratch = allocate(scratchBytes);
  queues = allocate(QUEUES);
}

/** Cuts zeroed, aligned bytes from that block. */
export function allocate(bytes: usize): usize {
  const address = free;
  free += bytes + 15 & ~15;
  return address;
}

// @inline
export function variableAt(id: i32): Variable {
  return changetype<Variable>(variables + id * VARIABLE_BYTES);
}

/** The word at an index from an address. */
// @inline
export function wordAt(address: usize, index: i32): i32 {
  return load<i32>(address + (index << 2));
}

// @inline
export function memberOf(constraint: Constraint, position: i32): Variable {
  return variableAt(wordAt(changetype<usize>(constraint), HEADER_WORDS + position));
}

// @inline
export function parametersOf(constraint: Constraint): usize {
  return changetype<usize>(constraint) + (HEADER_WORDS + constraint.arity << 2);
}

/** 1 for a strict position, and otherwise 0. */
// @inline
export function strictAt(constraint: Constraint, position: i32): i32 {
  return constraint.strict >> min(position, 31) & 1;
}

// @inline
export function spend(masks: i32): void {
  work += masks;
}

export function beginBatch(lanes: v128): void {
  live = lanes;
  undecided = i32x4.splat(0);
  cause = 0;
  work = 0;
}

// @inline
export function fail(lanes: v128): void {
  live = v128.andnot(live, lanes);
}

export function giveUp(lanes: v128): void {
  undecided = v128.or(undecided, v128.and(lanes, live));
  fail(lanes);
}

/** Notes that `x` has lost values in some lanes. If it has none left, that shows at its turn. */
export function narrowed(x: Variable, lost: v128): void {
  const address = changetype<usize>(x);
  if (x.nextDirty == 0) {
    x.nextDirty = dirty;
    dirty = address;
  }
  if (x.foreign) giveUp(lost);
  if (!v128.any_true(v128.and(lost, live))) return;
  x.pending = v128.or(x.pending, lost);
  x.changed = v128.or(x.changed, lost);
  if (x.nextQueued != 0) {
    if (x.cause != cause) x.cause = 0;
    return;
  }
  x.cause = cause;
  x.nextQueued = END;
  if (head == END) head = address;
  else changetype<Variable>(tail).nextQueued = address;
  tail = address;
}

// @inline
export function wake(constraint: Constraint, lanes: v128): void {
  constraint.pending = v128.or(constraint.pending, lanes);
  if (constraint.nextQueued == 0) enqueue(constraint);
}

function enqueue(constraint: Constraint): void {
  const kind = constraint.kind, address = changetype<usize>(constraint);
  const queue = queues + QUEUE * (kind == MATCHING ? 2 : kind >= LINKS ? 0 : 1);
  constraint.nextQueued = END;
  if (load<usize>(queue) <= END) store<usize>(queue, address);
  else changetype<Constraint>(load<usize>(queue, 4)).nextQueued = address;
  store<usize>(queue, address, 4);
}

/** Of the cheapest constraints that are awake, the one that has waited longest, or `END`. */
export function takeConstraint(): usize {
  for (let queue = queues; queue < queues + QUEUES; queue += QUEUE) {
    const address = load<usize>(queue);
    if (address <= END) continue;
    const constraint = changetype<Constraint>(address);
    store<usize>(queue, constraint.nextQueued);
    constraint.nextQueued = 0;
    cause = constraint.idempotent != 0 ? address : 0;
    return address;
  }
  return END;
}

/** The variable that has waited longest, or `END`. */
export function takeQueued(): usize {
  const address = head;
  if (address == END) return END;
  head = changetype<Variable>(address).nextQueued;
  changetype<Variable>(address).nextQueued = 0;
  cause = 0;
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

/** Has a variable that is not queued go next. Call it before `narrowed`. */
export function hasten(x: Variable): void {
  const address = changetype<usize>(x);
  if (x.nextQueued != 0) return;
  x.cause = cause;
  x.nextQueued = head;
  if (head == END) tail = address;
  head = address;
}
