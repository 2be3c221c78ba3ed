/** The records of the bit-matrix kernel. ../matrices.ts knows their sizes. */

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

/** The way in which a source variable narrows `target`. It repeats the hot fields of its side. */
@unmanaged
export class Arc {
  limit: u32;
  target: Node;
  matrix: usize;
  side: Side;
}

/** What the arcs of one relation in one direction share. */
@unmanaged
export class Side {
  /** The most values of the source that one value of the target conflicts with. */
  limit: u32;
  /** For each value of the source, the values of the target that it supports. */
  matrix: usize;
  /** Whether `limit` has been worked out. */
  measured: bool;
  /** For each value of the target, the values of the source that support it. */
  supports: usize;
  /** For each value of the target, the offset of the 8 bytes in which it last found a support. */
  residues: usize;
}

export const NODE_BYTES: usize = 40;
export const ARC_BYTES: usize = 16;
const SIDE_BYTES: usize = 20;

export let nodeCount: u32 = 0;
let nodes: usize = 0;
let sides: usize = 0;

export function openRecords(nodeBlock: usize, count: u32, sideBlock: usize): void {
  nodes = nodeBlock;
  sides = sideBlock;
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

export function sideAt(index: u32): Side {
  return changetype<Side>(sides + index * SIDE_BYTES);
}
