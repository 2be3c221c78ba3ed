import { assert, assertEquals } from "@std/assert";
import { readInstance } from "../../src/formats/mod.ts";
import { solveInstance } from "../../src/jobs/solve.ts";
import { checkSolveSettings } from "../../src/jobs/options.ts";
import type { Instance } from "../../src/model/instance.ts";
import { sizeOf } from "../../src/model/ranges.ts";
import { optimumOf, solutionsOf } from "../support/brute_force.ts";
import { corpusPath, corpusRows, corpusTest } from "../support/corpus.ts";
import { read, written } from "./support.ts";

async function withCopy(path: string, colors?: number): Promise<Instance[]> {
  const instance = await readInstance(corpusPath(path), { colors });
  return [instance, await read(written(instance))];
}

corpusTest("the traps have their answers by brute force, before and after writing", async () => {
  for (const row of corpusRows("../traps/answers.tsv")) {
    for (const instance of await withCopy(`../traps/${row.instance}`)) {
      if (row.optimum) assertEquals(optimumOf(instance), Number(row.optimum), row.instance);
      else assertEquals(solutionsOf(instance).length, Number(row.solutions), row.instance);
    }
  }
});

corpusTest("the other formats have their answers, before and after writing", async () => {
  const settings = checkSolveSettings({ threads: 1 });
  for (const row of corpusRows().filter(({ instance }) => instance.startsWith("formats/"))) {
    const colors = row.options ? Number(row.options.split(" ")[1]) : undefined;
    for (const instance of await withCopy(row.instance, colors)) {
      const outcome = await solveInstance(instance, settings, {
        want: row.solutions ? "count" : "best",
      });
      assertEquals(outcome.status, row.status, row.instance);
      if (row.solutions) {
        assertEquals(Number(outcome.solutions), Number(row.solutions), row.instance);
      }
    }
  }
});

corpusTest("a CELAR folder has the values and constraints of its XCSP3 form", async () => {
  for (
    const [folder, file] of [["scen11", "scen11"], ["scen05", "scen5"], ["graph10", "graph10"]]
  ) {
    const sizes = [];
    for (const path of [`celar/${folder}`, `rlfap/${file}.xml`]) {
      const { variables, constraints } = await readInstance(corpusPath(path));
      sizes.push([constraints.length, ...variables.map(({ domain }) => sizeOf(domain))]);
    }
    assertEquals(sizes[0], sizes[1]);
  }
});

corpusTest("every classic instance is read", async () => {
  for (const { name } of Deno.readDirSync(corpusPath("classic"))) {
    assert((await readInstance(corpusPath(`classic/${name}`))).constraints.length > 0, name);
  }
});
