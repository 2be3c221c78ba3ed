/** The records of the bit-matrix kernel, which ../../matrices.ts lays out. Addresses count bytes. */

/** A variable. */
@unmanaged
export class Node {
  /** Its domain, a bitset of 4, 8 or a multiple of 16 bytes. */
  bits: usize;
  bytes: u32;
  /** The first arc that leaves it. They descend by `limit`, and end with a limit of 0. */
  arcs: Arc;
  /** The limit of its first arc: while it has more values than this, it narrows nothing. */
  reach: u32;
  /** How many values it had at first. */
  capacity: u32;
  /** Its neighbours in a ring of the agenda. */
  next: Node;
  previous: Node;
  /** The one node that has narrowed it since it joined the agenda, or else itself. */
  cause: Node;
  /** Its ring of the agenda, or 0. */
  ring: u32;
  /** Whether its old domain needs no saving before it is narrowed. */
  saved: bool;
}

/** A constraint, as the way in which a source variable narrows `target`. */
@unmanaged
export class Arc {
  /** The most values of the source that one value of the target conflicts with. */
  limit: u32;
  target: Node;
  /** For each value of the source, the values of the target that it supports. */
  matrix: usize;
  side: Side;
}

/** What the arcs of one relation in one direction share. */
@unmanaged
export class Side {
  /** For each value of the target, the values of the source that support it. */
  supports: usize;
  /** For each value of the target, the offset of the 8 bytes in which it last found a support. */
  residues: usize;
}

export const NODE_BYTES: usize = 40;
const ARC_BYTES: usize = 16;

export let nodeCount: u32 = 0;
let nodes: usize = 0;

export function openNodes(block: usize, count: u32): void {
  nodes = block;
  nodeCount = count;
}

// @inline
export function nodeAt(position: u32): Node {
  return changetype<Node>(nodes + position * NODE_BYTES);
}

// @inline
export function positionOf(node: Node): u32 {
  return <u32> ((changetype<usize>(node) - nodes) / NODE_BYTES);
}

// @inline
export function arcAfter(arc: Arc): Arc {
  return changetype<Arc>(changetype<usize>(arc) + ARC_BYTES);
}
