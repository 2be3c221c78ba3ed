/** Sets up the bit-matrix kernel, whose records assembly/layout.ts describes. */
import type { Arena } from "../../engine/arena.ts";
import { wordsFor } from "../../engine/bits.ts";
import type { BinaryWasm } from "./wasm.ts";
import type { Shape } from "./shape.ts";

const NODE_WORDS = 10;
const ARC_WORDS = 4;
const SIDE_WORDS = 5;
const AGENDA_RINGS = 32;

/** Prepares `wasm` to narrow the copy of the shape's bitsets that starts at the word `state`. */
export function layOutMatrices(wasm: BinaryWasm, shape: Shape, state: number): void {
  const { domains, scope, widest, graph: { ends, relationOf, relations } } = shape;
  const { arena } = domains;
  const reserve = (words: number): number => 4 * arena.allocate(words);
  wasm.openRecords(
    reserve(scope.length * NODE_WORDS),
    scope.length,
    reserve(2 * relations.length * SIDE_WORDS),
  );
  const positions = arena.block(domains.count);
  for (let position = 0; position < scope.length; position++) {
    const x = scope[position];
    const capacity = domains.capacity(x);
    const bits = state + domains.bitsAt(x) - shape.start;
    wasm.describeNode(position, 4 * bits, 4 * wordsFor(capacity), capacity);
    positions[x] = position;
  }
  let values = 0;
  for (let r = 0; r < relations.length; r++) values += relations[r].rows + relations[r].columns;
  for (let r = 0, residues = reserve(values); r < relations.length; r++) {
    const { rows, columns, forward, backward } = relations[r];
    wasm.describeRelation(r, 4 * forward, 4 * backward, residues, residues + 4 * columns);
    residues += 4 * (rows + columns);
  }
  wasm.linkArcs(
    reserve((ends.length + scope.length) * ARC_WORDS),
    ends.length,
    copyInto(arena, ends),
    copyInto(arena, relationOf),
    positions.byteOffset,
    reserve(widest + 1 + ends.length),
    widest,
  );
  wasm.openMatrices(reserve(AGENDA_RINGS * NODE_WORDS), reserve(widest + 2));
}

function copyInto(arena: Arena, words: Int32Array): number {
  const block = arena.block(words.length);
  block.set(words);
  return block.byteOffset;
}
