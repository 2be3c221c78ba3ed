/**
 * What every later release owes to the folders that users have stored. If a test here fails, mend
 * the code: neither the fixture nor an expected id may change. A new format gets a new fixture.
 */

import { assertEquals, assertThrows } from "@std/assert";
import { join } from "@std/path";
import { loadStudy } from "../../src/experiments/analysis/study.ts";
import { readPlan } from "../../src/experiments/plan/read.ts";
import { Folder } from "../../src/experiments/results/folder.ts";
import { InputError } from "../../src/model/errors.ts";
import { copyFixture, rowsOf, runPlan, testInFolder, TINY, writePlan } from "./support.ts";

testInFolder("a folder of format 1 opens, and its plan has nothing left to do", async (folder) => {
  copyFixture(folder);
  const plan = Deno.readTextFileSync(join(folder, "plan.json"));
  const { cases, configurations, missing, starts } = loadStudy(new Folder(folder));
  assertEquals([cases.length, configurations.length, missing, starts.length], [5, 3, 0, 2]);
  assertEquals([cases[0].rows[0]!.objective, cases[0].rows[1]!.solutions], [1, "3"]);
  assertEquals((await runPlan(folder, plan, {}, ".")).done, 0);
});

testInFolder("new rows can be compared with those of format 1", async (folder) => {
  copyFixture(folder);
  await runPlan(folder, Deno.readTextFileSync(join(folder, "plan.json")));
  const answers = (out: string) =>
    rowsOf(folder, out).map(({ key, seed, task, objective, solutions, removed, closure }) =>
      [key, seed, task, objective, solutions, removed, closure].join()
    ).sort();
  assertEquals(answers("out"), answers("."));
});

testInFolder("a folder from before some columns takes new rows, and loses none", async (folder) => {
  copyFixture(folder);
  const before = rowsOf(folder, ".");
  const plan = JSON.parse(Deno.readTextFileSync(join(folder, "plan.json")));
  plan.runs.push({ name: "new" });
  assertEquals((await runPlan(folder, plan, {}, ".")).done, 5);
  const rows = rowsOf(folder, ".");
  assertEquals(rows.filter(({ configuration }) => configuration !== "new"), before);
  assertEquals(rows.flatMap(({ bound }) => bound ?? []), [1]);
});

testInFolder("every key of a plan keeps its part in the ids of format 1", async (folder) => {
  Deno.writeTextFileSync(join(folder, "tiny.xml"), TINY);
  const engine = { k: 2, threads: 1, seed: 3, arcOrder: "lex", countChecks: true };
  const orders = { varOrder: "dom,deg", valOrder: "svoh2" };
  const residues = { ac: "ac3rm", residues: 2, residuePolicy: "lifo", residueUpdate: "dynamic" };
  const sizes = { n: 6, d: 3, arity: 3, tightness: 0.25, seed: 4 };
  const { sources, configurations } = await readPlan(writePlan(folder, {
    instances: [
      { files: "tiny.xml", format: "xcsp3", colors: 3, group: "g", family: "f" },
      { generate: "model-b", ...sizes, e: 5 },
      { generate: "model-d", ...sizes, density: 0.5, samples: 2 },
      { generate: "domino", n: 4, d: "n" },
    ],
    runs: [
      { search: "mac", shave: "wksac", ...engine, ...residues, ...orders, solutions: 5 },
      { command: "shave", level: "wksac", ...engine, ac: "ac7", last: "save", ...orders },
      { name: "mine", all: true, seed: [1], timeout: 5 },
      { external: ["peer", "{file}", "{seed}"], threads: 2, seed: 1 },
    ],
  }));
  const idsOf = (tags: readonly { id: string }[]) => tags.map(({ id }) => id).join(" ");
  assertEquals(idsOf(sources), "9414bdbb39f1 e26cc332d09f 4e02ad6ee8de 3bf9395356e3");
  assertEquals(idsOf(configurations), "0670383693ae 2788e706d48c ce62907e6fa1 68a8bd60e03b");
});

testInFolder("columns and keys of a later release within format 1 are passed over", (folder) => {
  copyFixture(folder);
  const before = loadStudy(new Folder(folder));
  for (
    const [name, from, to] of [["sweep.json", /^\{/, '{"new": 1,'], [
      "results.csv",
      /^(?=.)/gm,
      "new,",
    ]] as const
  ) {
    const file = join(folder, name);
    Deno.writeTextFileSync(file, Deno.readTextFileSync(file).replace(from, to));
  }
  assertEquals(loadStudy(new Folder(folder)), before);
});

testInFolder("a folder of a later format is refused by name", (folder) => {
  Deno.writeTextFileSync(join(folder, "sweep.json"), '{"format": 2, "arcwise": "9.0.0"}');
  assertThrows(() => new Folder(folder), InputError, "arcwise 9.0.0 wrote this folder in format 2");
});

testInFolder("a damaged sweep.json is named, with what to do", (folder) => {
  for (
    const text of [
      "",
      "null",
      '{"sources": [], "configurations": []}',
      '{"format": 1, "sources": [null], "configurations": []}',
    ]
  ) {
    Deno.writeTextFileSync(join(folder, "sweep.json"), text);
    assertThrows(() => new Folder(folder), InputError, "if it is damaged, delete it");
  }
});
