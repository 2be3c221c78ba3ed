/**
 * The kernels for binary constraints. ../binary_wasm.ts has the types of these exports.
 *
 * V8 swaps a function for its optimised code only between calls, and the compiler inlines what has
 * one caller. So the inner steps of long loops are exported too, which keeps them functions.
 */
export {
  decisions,
  dive,
  failures,
  giveAway,
  openDive,
  progress,
  solutionIndex,
  solutions,
  startDive,
} from "./binary/dive.ts";
export { choose, openOrder } from "./binary/dive_order.ts";
export { openState } from "./binary/dive_state.ts";
export { openRecords } from "./binary/layout.ts";
export { openJournal, openMatrices, reviseFrom } from "./binary/matrices.ts";
export { propagateMatrices } from "./binary/matrix_call.ts";
export { buildRows, buildRowsOf } from "./binary/planes.ts";
export { propagateRows } from "./binary/row_call.ts";
export { openRows } from "./binary/rows.ts";
export {
  complement,
  hashWords,
  intersectWords,
  markPairs,
  packBytes,
  sameWords,
  transpose,
} from "./binary/tabulation.ts";
export { describeNode, describeRelation, linkArcs } from "./binary/wiring.ts";
