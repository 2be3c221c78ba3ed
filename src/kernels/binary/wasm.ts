/** Types and instantiates the module of the binary kernels. */

import type { Arena } from "../../engine/arena.ts";
import { BINARY_WASM } from "./generated.ts";
import { instantiate } from "../loader.ts";

/** The exports of assembly/mod.ts, where each is described. Addresses count bytes. */
export interface BinaryWasm {
  packBytes(from: number, rows: number, columns: number, matrix: number, bytes: number): void;
  markPairs(
    pairs: number,
    count: number,
    star: number,
    xLow: number,
    yLow: number,
    rows: number,
    columns: number,
    matrix: number,
    bytes: number,
  ): number;
  complement(rows: number, columns: number, matrix: number, bytes: number): void;
  transpose(matrix: number, rows: number, bytes: number, to: number, toBytes: number): number;
  intersectWords(first: number, second: number, count: number, to: number): void;
  sameWords(first: number, second: number, count: number): number;
  hashWords(words: number, count: number): number;
  openRecords(nodes: number, count: number, sides: number): void;
  describeNode(position: number, bits: number, bytes: number, capacity: number): void;
  describeRelation(
    r: number,
    forward: number,
    backward: number,
    columnResidues: number,
    rowResidues: number,
  ): void;
  linkArcs(
    block: number,
    count: number,
    ends: number,
    relationOf: number,
    positions: number,
    ranks: number,
    widest: number,
  ): void;
  openMatrices(agenda: number, list: number): void;
  openUndoLog(block: number, savedOffset: number): void;
  propagateMatrices(count: number): number;
  buildRows(block: number, widest: number): void;
  openRows(block: number): void;
  propagateRows(count: number, before: number): number;
  openState(bytes: number, logs: number): number;
  openOrder(weights: number, block: number): void;
  openSearch(block: number, bytesPerLevel: number): void;
  startSearch(horizon: number): void;
  search(budget: number, counting: boolean): number;
  giveAway(to: number): number;
  progress(): number;
  solutionIndex(x: number): number;
  readonly decisions: { readonly value: number };
  readonly failures: { readonly value: number };
  readonly solutions: { readonly value: number };
}

/** An instance serves one propagator, one kernel search or one builder. */
export function binaryWasm(arena: Arena): BinaryWasm {
  return instantiate<BinaryWasm>(BINARY_WASM, arena.memory);
}
