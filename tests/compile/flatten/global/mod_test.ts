import { assert, assertEquals } from "@std/assert";
import { readInstance } from "../../../../src/formats/mod.ts";
import { solveInstance } from "../../../../src/jobs/solve.ts";
import { GLOBAL_LOWERINGS } from "../../../../src/compile/flatten/global/mod.ts";
import { corpusPath, corpusRows, corpusTest } from "../../../support/corpus.ts";

corpusTest("the traps with a global constraint have their number of solutions", async () => {
  let checked = 0;
  for (const row of corpusRows("../traps/answers.tsv")) {
    const instance = await readInstance(corpusPath(`../traps/${row.instance}`));
    if (!row.solutions || !instance.constraints.some(({ kind }) => kind in GLOBAL_LOWERINGS)) {
      continue;
    }
    const outcome = await solveInstance(instance, { threads: 1 }, { want: "count" });
    assertEquals(String(outcome.solutions), row.solutions, row.instance);
    checked++;
  }
  assert(checked > 0);
});
