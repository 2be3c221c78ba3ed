/**
 * Arc consistency on bit matrices. It narrows the nodes' bitsets in place.
 *
 * Invariant: every arc whose source is not on the agenda is consistent.
 */
import { clearAgenda, openAgenda, schedule, takeNext } from "./agenda.ts";
import { copyBits, countBits, countVector, firstBit, lastBit, loadSet } from "./bitsets.ts";
import { type Arc, arcAfter, type Node } from "./layout.ts";

export let unfinished: bool = false;
/** The ends of the constraint that last emptied a domain. */
export let failedSource: usize = 0;
export let failedTarget: usize = 0;
/** A node's old domain is saved this far after its bitset, and the node is added to the undo log. */
export let savedOffset: usize = 0;
export let undoLog: usize = 0;
let undoLogEnd: usize = 0;
/** The values of the source being revised from, listed when the first arc needs them. */
let list: usize = 0;
let listed: bool = false;

/** `listBlock` has room for the largest domain and two values more. */
export function openMatrices(agendaBlock: usize, listBlock: usize): void {
  list = listBlock;
  openAgenda(agendaBlock);
}

export function openUndoLog(block: usize, offset: usize): void {
  undoLog = undoLogEnd = block;
  savedOffset = offset;
}

/** Empties the undo log, and returns where it ended. */
export function closeUndoLog(): usize {
  const end = undoLogEnd;
  undoLogEnd = undoLog;
  return end;
}

/** Notes that something other than an arc has narrowed `node`. */
export function awaken(node: Node): void {
  schedule(node, countBits(node.bits, node.bytes), node);
}

/**
 * Works off the agenda, or until the domains revised from add up to `budget` bytes, which leaves
 * it `unfinished`. False if a domain would be emptied.
 */
export function settleMatrices(budget: i64): bool {
  unfinished = false;
  for (let node = takeNext(); node != 0; node = takeNext()) {
    const source = changetype<Node>(node);
    if (!reviseFrom(source)) {
      failedSource = node;
      clearAgenda();
      return false;
    }
    if ((budget -= source.bytes) > 0) continue;
    unfinished = true;
    break;
  }
  return true;
}

/** Revises the neighbours of `source` against it. */
export function reviseFrom(source: Node): bool {
  const size = countBits(source.bits, source.bytes);
  // Where a constraint is about order or distance, the two extremes support nearly everything.
  const first = firstBit(source.bits);
  const last = lastBit(source.bits, source.bytes);
  // What the cause removed from the source supported none of the cause's values.
  // That spares the arc back only if it was consistent before, which a horizon does not promise.
  const cause = source.reach == source.arcs.limit ? source.cause : source;
  listed = false;
  for (let arc = source.arcs; arc.limit >= size; arc = arcAfter(arc)) {
    const target = arc.target;
    if (target == cause) continue;
    const bytes = target.bytes;
    const alive = bytes == 8
      ? reviseScalar<u64>(source, size, first, last, arc, target)
      : bytes == 4
      ? reviseScalar<u32>(source, size, first, last, arc, target)
      : reviseVectors(source, size, first, last, arc, target);
    if (alive) continue;
    failedTarget = changetype<usize>(target);
    return false;
  }
  return true;
}

// @inline
function reviseScalar<Word extends number>(
  source: Node,
  size: u32,
  first: u32,
  last: u32,
  arc: Arc,
  target: Node,
): bool {
  const matrix = arc.matrix;
  const domain = load<Word>(target.bits);
  let doubtful = domain & ~(rowOf<Word>(matrix, first) | rowOf<Word>(matrix, last));
  if (doubtful == 0) return true;
  if (size > 2) {
    if (isFewAgainst(<u32> popcnt(doubtful), size)) {
      doubtful = <Word> unsupported(source, arc, 0, doubtful);
    } else {
      if (!listed) listValues(source, last);
      for (let at = list + 4, end = list + (size - 1 << 2); at < end && doubtful != 0; at += 16) {
        doubtful &= ~(rowOf<Word>(matrix, load<u32>(at)) | rowOf<Word>(matrix, load<u32>(at, 4)) |
          rowOf<Word>(matrix, load<u32>(at, 8)) | rowOf<Word>(matrix, load<u32>(at, 12)));
      }
    }
    if (doubtful == 0) return true;
  }
  const kept = domain ^ doubtful;
  if (kept == 0) return false;
  if (!target.saved) {
    enterInUndoLog(target);
    store<Word>(target.bits + savedOffset, domain);
  }
  store<Word>(target.bits, kept);
  schedule(target, <u32> popcnt(kept), source);
  return true;
}

// @inline
function reviseVectors(
  source: Node,
  size: u32,
  first: u32,
  last: u32,
  arc: Arc,
  target: Node,
): bool {
  const bits = target.bits;
  const bytes = target.bytes;
  let narrowed = false;
  for (let offset: u32 = 0; offset < bytes; offset += 16) {
    const domain = v128.load(bits + offset);
    if (!v128.any_true(domain)) continue;
    const column = arc.matrix + offset;
    let doubtful = v128.andnot(domain, eitherRow(column, bytes, first, last));
    if (!v128.any_true(doubtful)) continue;
    if (size > 2) {
      if (isFewAgainst(countVector(doubtful), size)) {
        doubtful = i64x2(
          unsupported(source, arc, offset << 3, i64x2.extract_lane(doubtful, 0)),
          unsupported(source, arc, offset + 8 << 3, i64x2.extract_lane(doubtful, 1)),
        );
      } else {
        if (!listed) listValues(source, last);
        let at = list + 4;
        const end = list + (size - 1 << 2);
        do {
          const two = eitherRow(column, bytes, load<u32>(at), load<u32>(at, 4));
          const more = eitherRow(column, bytes, load<u32>(at, 8), load<u32>(at, 12));
          doubtful = v128.andnot(doubtful, v128.or(two, more));
          at += 16;
        } while (at < end && v128.any_true(doubtful));
      }
      if (!v128.any_true(doubtful)) continue;
    }
    if (!target.saved) {
      enterInUndoLog(target);
      copyBits(bits + savedOffset, bits, bytes);
    }
    v128.store(bits + offset, v128.xor(domain, doubtful));
    narrowed = true;
  }
  if (!narrowed) return true;
  const left = countBits(bits, bytes);
  if (left != 0) schedule(target, left, source);
  return left != 0;
}

/** Whether to seek a support for each doubtful value, rather than OR the rows of the source. */
function isFewAgainst(doubtful: u32, sourceSize: u32): bool {
  return sourceSize > 48 + 3 * doubtful;
}

/** Those of 64 values of the target, from `base` up, that the source does not support. */
function unsupported(source: Node, arc: Arc, base: u32, values: u64): u64 {
  const bits = source.bits;
  const bytes = source.bytes;
  const supports = arc.side.supports + base * bytes;
  const residues = arc.side.residues + (base << 2);
  let lost: u64 = 0;
  for (; values != 0; values &= values - 1) {
    const value = <u32> ctz(values);
    const row = supports + value * bytes;
    const residue = load<u32>(residues + (value << 2));
    if ((load<u64>(row + residue) & load<u64>(bits + residue)) != 0) continue;
    let at: u32 = 0;
    while (at < bytes && (load<u64>(row + at) & load<u64>(bits + at)) == 0) at += 8;
    if (at < bytes) store<u32>(residues + (value << 2), at);
    else lost |= <u64> 1 << value;
  }
  return lost;
}

/** Repeats the last value, so that the list can be read four at a time. */
function listValues(source: Node, last: u32): void {
  const bits = source.bits;
  let at = list;
  for (let base: u32 = 0; base <= last; base += 64) {
    let word = loadSet(bits + (base >> 3), source.bytes);
    for (; word != 0; word &= word - 1, at += 4) store<u32>(at, base + <u32> ctz(word));
  }
  store<u32>(at, last);
  store<u32>(at, last, 4);
  listed = true;
}

// @inline
function rowOf<Word>(matrix: usize, value: u32): Word {
  return load<Word>(matrix + value * sizeof<Word>());
}

// @inline
function eitherRow(column: usize, stride: u32, one: u32, other: u32): v128 {
  return v128.or(v128.load(column + one * stride), v128.load(column + other * stride));
}

// @inline
function enterInUndoLog(node: Node): void {
  node.saved = true;
  store<Node>(undoLogEnd, node);
  undoLogEnd += 4;
}
