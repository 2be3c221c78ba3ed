import type { Arena } from "../core/arena.ts";
import { BINARY_WASM } from "./generated/binary.ts";
import { instantiate } from "./loader.ts";

/** The exports of assembly/binary.ts, where each is described. Addresses count bytes. */
export interface BinaryWasm {
  fewestBits(first: number, count: number, bytes: number): number;
  openMatrices(nodes: number, agenda: number, list: number): void;
  openJournal(block: number, savedOffset: number): void;
  propagateMatrices(count: number): number;
}

/** An instance serves one propagator or one dive. */
export function binaryWasm(arena: Arena): BinaryWasm {
  return instantiate<BinaryWasm>(BINARY_WASM, arena);
}
