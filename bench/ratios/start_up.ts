/** The row on start-up: the command on a tiny model, against a Deno script that does nothing. */

import { wholeTime } from "./figures.ts";
import { withScratchFile } from "./instances.ts";
import { ARCWISE, type Run, timed } from "./processes.ts";
import type { Tables } from "./tables.ts";

const TINY = `<instance format="XCSP3" type="CSP">
  <variables><array id="x" size="[3]">1..3</array></variables>
  <constraints><allDifferent>x[]</allDifferent><intension>lt(x[1],x[0])</intension></constraints>
</instance>`;
const ROUNDS = 10;

export function startUp(tables: Tables): Promise<void> {
  return withScratchFile(async (file) => {
    const ours: Run[] = [], empty: Run[] = [];
    Deno.writeTextFileSync(file, TINY);
    for (let round = 0; round < ROUNDS; round++) {
      ours.push(...await timed([...ARCWISE, "solve", file], 10));
      empty.push(
        ...await timed([Deno.execPath(), "run", "--no-config", "data:text/javascript,"], 10),
      );
    }
    tables.compare(
      "start-up, ours over Deno's",
      "tiny",
      "ms",
      wholeTime("Deno", empty),
      wholeTime("arcwise", ours),
    );
  });
}
