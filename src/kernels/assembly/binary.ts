/**
 * The kernels for binary constraints. ../binary_wasm.ts has the types of these exports.
 *
 * V8 swaps a function for its optimised code only between calls, and the compiler inlines what has
 * one caller. So the inner steps of long loops are exported too, which keeps them functions.
 */
export { fewestBits } from "./binary/bitsets.ts";
export { openJournal, openMatrices, reviseFrom } from "./binary/matrices.ts";
export { propagateMatrices } from "./binary/matrix_call.ts";
