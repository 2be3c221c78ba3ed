/**
 * The variables whose arcs are yet to be revised: the smallest domain first, since it narrows most
 * for least work, and first come first served among those of about one size.
 *
 * Each class of sizes has a doubly linked ring, whose head is a node that stands for no variable.
 */
import { type Node, NODE_BYTES } from "./layout.ts";

const RINGS: u32 = 32;

let heads: usize = 0;
/** Bit `r` is set if ring `r` may have members. */
let occupied: u32 = 0;

/** `block` has room for 32 nodes. */
export function openAgenda(block: usize): void {
  heads = block;
  for (let ring: u32 = 0; ring < RINGS; ring++) {
    const head = headOf(ring);
    head.next = head;
    head.previous = head;
  }
}

/** Notes that `cause` has left `node` with `size` values. */
// @inline
export function schedule(node: Node, size: u32, cause: Node): void {
  if (size > node.reach) return;
  const ring = ringOf(size);
  const former = node.ring;
  node.cause = select(cause, node, former == 0);
  if (former == ring) return;
  if (former != 0) unlink(node);
  const head = headOf(ring);
  const last = head.previous;
  node.previous = last;
  node.next = head;
  last.next = node;
  head.previous = node;
  node.ring = ring;
  occupied |= 1 << ring;
}

/** Removes the most urgent node and returns its address, or 0. */
export function takeNext(): usize {
  for (let rings = occupied; rings != 0; rings &= rings - 1) {
    const head = headOf(ctz(rings));
    const node = head.next;
    if (node == head) continue;
    occupied = rings;
    unlink(node);
    node.ring = 0;
    return changetype<usize>(node);
  }
  return occupied = 0;
}

export function clearAgenda(): void {
  while (takeNext() != 0) continue;
}

/** Sizes up to 4 have a ring each; after that there are two rings to each doubling. */
// @inline
function ringOf(size: u32): u32 {
  const shift = 30 - clz(size | 2);
  return min((shift << 1) + (size >> shift), RINGS - 1);
}

// @inline
function unlink(node: Node): void {
  const next = node.next;
  const previous = node.previous;
  previous.next = next;
  next.previous = previous;
}

// @inline
function headOf(ring: u32): Node {
  return changetype<Node>(heads + ring * NODE_BYTES);
}
