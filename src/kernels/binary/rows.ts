/** Chooses and sets up the row-OR kernel, whose layout assembly/planes.ts describes. */
import type { BinaryWasm } from "./wasm.ts";
import type { Shape } from "./shape.ts";

export const MAX_VARIABLES = 64;
const MAX_VALUES = 64;
/** How many vectors of a row cost as much as one arc on its bit matrix. */
const VECTORS_PER_ARC = 3;
const WAVE_WORDS = 256;

/** Whether rows are faster than bit matrices: when they are short, and mostly neighbours. */
export function rowsSuit(shape: Shape): boolean {
  const { scope, widest, graph } = shape;
  if (scope.length > MAX_VARIABLES || widest > MAX_VALUES) return false;
  const degree = graph.ends.length / scope.length;
  return rowWords(shape) / 4 <= VECTORS_PER_ARC * degree;
}

/** Builds the rows from the matrices that `wasm` already has. Returns the words of a row. */
export function layOutRows(wasm: BinaryWasm, shape: Shape): number {
  const { scope, widest, domains: { arena } } = shape;
  const words = rowWords(shape);
  wasm.buildRows(4 * arena.allocate(scope.length * widest * words), widest);
  wasm.openRows(4 * arena.allocate(WAVE_WORDS + (scope.length + 3) * words));
  return words;
}

export function rowWords({ scope, widest }: Shape): number {
  return 4 * Math.ceil(scope.length / 16) * Math.ceil(widest / 8);
}
