/** The floor that a kernel is timed against. */

import type { Arena } from "../src/engine/arena.ts";
import { FLOOR_WASM } from "../src/kernels/floor/generated.ts";
import { instantiate } from "../src/kernels/loader.ts";

/** Adds to a group the time to read so many vectors from the first-level cache. */
export function benchFloor(group: string, arena: Arena, vectors: number): void {
  const wasm = instantiate<{ readVectors(block: number, count: number): number }>(
    FLOOR_WASM,
    arena.memory,
  );
  const block = arena.block(4096).fill(1);
  Deno.bench(`floor, ${vectors} vectors`, { group }, () => {
    wasm.readVectors(block.byteOffset, vectors);
  });
}
