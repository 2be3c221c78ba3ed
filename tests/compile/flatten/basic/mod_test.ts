import { assert, assertEquals } from "@std/assert";
import { readInstance } from "../../../../src/formats/mod.ts";
import { solveInstance } from "../../../../src/jobs/solve.ts";
import { BASIC_LOWERINGS } from "../../../../src/compile/flatten/basic/mod.ts";
import { corpusPath, corpusRows, corpusTest } from "../../../support/corpus.ts";

corpusTest("the traps without a global constraint have their answers", async () => {
  const answered: string[] = [];
  for (const { instance: name, solutions, optimum } of corpusRows("../traps/answers.tsv")) {
    const instance = await readInstance(corpusPath(`../traps/${name}`));
    if (!instance.constraints.every(({ kind }) => kind in BASIC_LOWERINGS)) continue;
    const want = optimum ? "best" : "count";
    const { best, solutions: count } = await solveInstance(instance, { threads: 1 }, { want });
    assertEquals(String(optimum ? best?.objective : count), optimum || solutions, name);
    answered.push(name);
  }
  assert(answered.includes("sum-overflow.xml"));
});
