/**
 * The kernels for binary constraints. ../wasm.ts has the types of these exports.
 *
 * V8 swaps a function for its optimised code only between calls, and the compiler inlines what has
 * one caller. So the inner steps of long loops are exported too, which keeps them functions.
 */
export {
  decisions,
  failures,
  giveAway,
  openSearch,
  progress,
  search,
  solutionIndex,
  solutions,
  startSearch,
} from "./search.ts";
export { choose, openOrder } from "./search_order.ts";
export { openState } from "./search_state.ts";
export { openRecords } from "./layout.ts";
export { openMatrices, openUndoLog, reviseFrom } from "./matrices.ts";
export { propagateMatrices } from "./matrix_call.ts";
export { buildRows, buildRowsOf } from "./planes.ts";
export { propagateRows } from "./row_call.ts";
export { openRows } from "./rows.ts";
export {
  complement,
  hashWords,
  intersectWords,
  markPairs,
  packBytes,
  sameWords,
  transpose,
} from "./tabulation.ts";
export { describeNode, describeRelation, linkArcs } from "./wiring.ts";
