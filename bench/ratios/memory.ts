/** The row on peak memory. */

import { compareMemory } from "./figures.ts";
import { ARCWISE, weighed } from "./processes.ts";
import type { Tables } from "./tables.ts";

/** The peak memory of solving, against ACE's. That grows as it runs, so a low `cap` understates it. */
export async function solvingMemory(
  tables: Tables,
  files: readonly string[],
  cap: number,
): Promise<void> {
  for (const file of files) {
    const ours = await weighed([...ARCWISE, "solve", file], 2 * cap);
    compareMemory(tables, "solving", file, ours, await weighed(["ace", file, "-npc"], cap));
  }
}
