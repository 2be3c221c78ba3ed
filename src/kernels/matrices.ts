/** Lays out the records that assembly/binary/layout.ts describes. */
import { wordsFor } from "../core/bits.ts";
import type { BinaryWasm } from "./binary_wasm.ts";
import type { Shape } from "./shape.ts";

const NODE_WORDS = 10;
const ARC_WORDS = 4;
const SIDE_WORDS = 2;
const AGENDA_RINGS = 32;

/** Side `2r` of relation `r` leads from its rows to its columns, and side `2r + 1` back. */
interface Sides {
  readonly limits: Int32Array;
  readonly matrices: Int32Array;
  /** The address in bytes of the first side's record. */
  readonly records: number;
}

/** Prepares `wasm` to narrow the copy of the shape's bitsets that starts at the word `state`. */
export function layOutMatrices(wasm: BinaryWasm, shape: Shape, state: number): void {
  const { domains, scope, positions, graph: { ends, relationOf } } = shape;
  const { arena } = domains;
  const { limits, matrices, records } = layOutSides(wasm, shape);
  const nodes = arena.block(scope.length * NODE_WORDS);
  const arcs = arena.block((ends.length + scope.length) * ARC_WORDS);
  const [nodesAt, arcsAt] = [nodes.byteOffset, arcs.byteOffset];

  const cursors = new Int32Array(scope.length);
  for (let arc = 0; arc < ends.length; arc++) cursors[positions[ends[arc]]]++;
  for (let position = 0, at = 0; position < scope.length; position++) {
    const node = position * NODE_WORDS;
    nodes[node] = 4 * (state + domains.bitsAt(scope[position]) - shape.start);
    nodes[node + 1] = 4 * wordsFor(domains.capacity(scope[position]));
    nodes[node + 2] = arcsAt + 4 * at;
    nodes[node + 4] = domains.capacity(scope[position]);
    const degree = cursors[position];
    cursors[position] = at;
    at += (degree + 1) * ARC_WORDS;
  }

  const order = arcsByLimit(relationOf, limits, shape.widest);
  for (let i = 0; i < order.length; i++) {
    const arc = order[i];
    const side = 2 * relationOf[arc >> 1] + (arc & 1);
    const source = positions[ends[arc]];
    const at = cursors[source];
    cursors[source] += ARC_WORDS;
    arcs[at] = limits[side];
    arcs[at + 1] = nodesAt + 4 * NODE_WORDS * positions[ends[arc ^ 1]];
    arcs[at + 2] = matrices[side];
    arcs[at + 3] = records + 4 * SIDE_WORDS * side;
    nodes[source * NODE_WORDS + 3] ||= limits[side];
  }
  const agenda = arena.allocate(AGENDA_RINGS * NODE_WORDS);
  wasm.openNodes(nodesAt, scope.length);
  wasm.openMatrices(4 * agenda, 4 * arena.allocate(shape.widest + 2));
}

function layOutSides(wasm: BinaryWasm, { domains: { arena }, graph: { relations } }: Shape): Sides {
  const limits = new Int32Array(2 * relations.length);
  const matrices = new Int32Array(2 * relations.length);
  const records = arena.block(2 * relations.length * SIDE_WORDS);
  let residues = arena.allocate(relations.reduce((sum, r) => sum + r.rows + r.columns, 0));
  let side = 0;
  const add = (sources: number, targets: number, matrix: number, supports: number): void => {
    limits[side] = sources - wasm.fewestBits(4 * supports, targets, 4 * wordsFor(sources));
    matrices[side] = 4 * matrix;
    records[side * SIDE_WORDS] = 4 * supports;
    records[side++ * SIDE_WORDS + 1] = 4 * residues;
    residues += targets;
  };
  for (const { rows, columns, forward, backward } of relations) {
    add(rows, columns, forward, backward);
    add(columns, rows, backward, forward);
  }
  return { limits, matrices, records: records.byteOffset };
}

/** All arcs by descending limit: a counting sort, as there may be millions. */
function arcsByLimit(relationOf: Int32Array, limits: Int32Array, widest: number): Int32Array {
  const order = new Int32Array(2 * relationOf.length);
  const starts = new Int32Array(widest + 2);
  for (let arc = 0; arc < order.length; arc++) {
    starts[widest - limits[2 * relationOf[arc >> 1] + (arc & 1)] + 1]++;
  }
  for (let rank = 0; rank < widest; rank++) starts[rank + 1] += starts[rank];
  for (let arc = 0; arc < order.length; arc++) {
    order[starts[widest - limits[2 * relationOf[arc >> 1] + (arc & 1)]]++] = arc;
  }
  return order;
}
