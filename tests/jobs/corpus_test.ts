/** The whole solver on the corpus's inputs that solvers have been known to get wrong. */

import { assertEquals } from "@std/assert";
import { readInstance } from "../../src/formats/mod.ts";
import { solveInstance } from "../../src/jobs/solve.ts";
import { corpusPath, corpusRows, corpusTest } from "../support/corpus.ts";

for (const folder of ["faults", "traps"]) {
  corpusTest(`solveInstance gives the answers of the ${folder}, on one thread`, async () => {
    for (const row of corpusRows(`../${folder}/answers.tsv`)) {
      const instance = await readInstance(corpusPath(`../${folder}/${row.instance}`));
      const want = row.solutions ? "count" : "best";
      const outcome = await solveInstance(instance, { threads: 1 }, { want });
      assertEquals([outcome.status, outcome.complete], [row.status, true], row.instance);
      if (row.solutions) assertEquals(outcome.solutions, BigInt(row.solutions), row.instance);
      if (row.optimum) assertEquals(outcome.best?.objective, Number(row.optimum), row.instance);
    }
  });
}
