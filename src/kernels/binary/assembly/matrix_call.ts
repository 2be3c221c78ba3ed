/** One call of the propagator on bit matrices, whose nodes' bitsets are those of the store. */
import { type Node, nodeAt, positionOf } from "./layout.ts";
import {
  awaken,
  closeUndoLog,
  failedSource,
  failedTarget,
  savedOffset,
  settleMatrices,
  undoLog,
  unfinished,
} from "./matrices.ts";

/**
 * Some milliseconds of work. What is left stays on the agenda for the next call; if the level is
 * undone meanwhile, revising from it does no harm.
 */
const BYTES_PER_CALL = 1 << 18;
const UNFINISHED = 1 << 30;

/**
 * Propagates from the `count` positions that start the undo log's block, and leaves the store as it
 * was. Returns how many positions were narrowed: they now start the block, and each new domain is
 * where the old one was saved. `UNFINISHED` is added if work is left. After a failure it returns
 * -1, and the block names the two culprits.
 */
export function propagateMatrices(count: u32): i32 {
  const block = undoLog;
  for (let i: u32 = 0; i < count; i++) awaken(nodeAt(load<u32>(block + (i << 2))));
  const consistent = settleMatrices(BYTES_PER_CALL);
  const end = closeUndoLog();
  for (let at = block; at < end; at += 4) {
    const node = load<Node>(at);
    node.saved = false;
    swap(node.bits, node.bits + savedOffset, node.bytes);
    store<u32>(at, positionOf(node));
  }
  if (consistent) return <i32> (end - block >> 2) | (unfinished ? UNFINISHED : 0);
  store<u32>(block, positionOf(changetype<Node>(failedSource)));
  store<u32>(block, positionOf(changetype<Node>(failedTarget)), 4);
  return -1;
}

function swap(one: usize, other: usize, bytes: u32): void {
  if (bytes == 4) swapWords<u32>(one, other);
  else for (let at: u32 = 0; at < bytes; at += 8) swapWords<u64>(one + at, other + at);
}

function swapWords<Word>(one: usize, other: usize): void {
  const word = load<Word>(one);
  store<Word>(one, load<Word>(other));
  store<Word>(other, word);
}
