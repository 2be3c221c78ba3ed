/** Fills in the records of layout.ts. Cold JavaScript would take several times as long. */
import { countBits } from "./bitsets.ts";
import {
  type Arc,
  ARC_BYTES,
  arcAfter,
  type Node,
  nodeAt,
  nodeCount,
  type Side,
  sideAt,
} from "./layout.ts";

export function describeNode(position: u32, bits: usize, bytes: u32, capacity: u32): void {
  const node = nodeAt(position);
  node.bits = bits;
  node.bytes = bytes;
  node.capacity = capacity;
}

/** Side `2r` of relation `r` leads from its rows to its columns, and side `2r + 1` back. */
export function describeRelation(
  r: u32,
  forward: usize,
  backward: usize,
  columnResidues: usize,
  rowResidues: usize,
): void {
  describeSide(2 * r, forward, backward, columnResidues);
  describeSide(2 * r + 1, backward, forward, rowResidues);
}

function describeSide(index: u32, matrix: usize, supports: usize, residues: usize): void {
  const side = sideAt(index);
  side.matrix = matrix;
  side.supports = supports;
  side.residues = residues;
}

/**
 * Gives each node its arcs, in `block`, which has room for one more to each node. Arc `a` leads
 * from variable `ends[a]` to `ends[a ^ 1]`, and `positions` maps variables to nodes.
 *
 * @param ranks A zeroed word for each size from 0 to `widest`, then a word for each arc.
 */
export function linkArcs(
  block: usize,
  count: u32,
  ends: usize,
  relationOf: usize,
  positions: usize,
  ranks: usize,
  widest: u32,
): void {
  // A counting sort by limit, as there may be millions. Meanwhile `reach` counts a node's arcs.
  for (let a: u32 = 0; a < count; a++) {
    const source = nodeOf(positions, ends, a);
    const side = sideOf(relationOf, a);
    if (!side.measured) measure(side, source, nodeOf(positions, ends, a ^ 1));
    source.reach++;
    increment(ranks, side.limit);
  }
  for (let limit: u32 = 0, below: u32 = 0; limit <= widest; limit++) {
    const many = wordOf(ranks, limit);
    store<u32>(ranks + (limit << 2), below);
    below += many;
  }
  const sorted = ranks + (widest + 1 << 2);
  for (let a: u32 = 0; a < count; a++) {
    store<u32>(sorted + (increment(ranks, sideOf(relationOf, a).limit) << 2), a);
  }

  // Each node's arcs are filled from its end mark backwards.
  for (let position: u32 = 0; position < nodeCount; position++) {
    const node = nodeAt(position);
    node.arcs = changetype<Arc>(block + node.reach * ARC_BYTES);
    block = changetype<usize>(arcAfter(node.arcs));
  }
  for (let i: u32 = 0; i < count; i++) {
    const a = wordOf(sorted, i);
    const source = nodeOf(positions, ends, a);
    const side = sideOf(relationOf, a);
    const arc = changetype<Arc>(changetype<usize>(source.arcs) - ARC_BYTES);
    arc.limit = side.limit;
    arc.target = nodeOf(positions, ends, a ^ 1);
    arc.matrix = side.matrix;
    arc.side = side;
    source.arcs = arc;
    source.reach = side.limit;
  }
}

function measure(side: Side, source: Node, target: Node): void {
  let fewest = source.capacity;
  for (let b: u32 = 0; b < target.capacity; b++) {
    fewest = min(fewest, countBits(side.supports + b * source.bytes, source.bytes));
  }
  side.limit = source.capacity - fewest;
  side.measured = true;
}

function nodeOf(positions: usize, ends: usize, arc: u32): Node {
  return nodeAt(wordOf(positions, wordOf(ends, arc)));
}

function sideOf(relationOf: usize, arc: u32): Side {
  return sideAt(wordOf(relationOf, arc >> 1) << 1 | arc & 1);
}

function wordOf(array: usize, index: u32): u32 {
  return load<u32>(array + (index << 2));
}

/** Returns the old word. */
function increment(array: usize, index: u32): u32 {
  const old = wordOf(array, index);
  store<u32>(array + (index << 2), old + 1);
  return old;
}
