import { assertEquals, assertRejects } from "@std/assert";
import { readInstance } from "../../src/formats/mod.ts";
import { InputError, UnsupportedError, UsageError } from "../../src/model/errors.ts";
import { solutionsOf } from "../support/brute_force.ts";
import { CELAR, CNF, GRAPH, MODEL_RB, RLFAP, xcsp2, XCSP2_CASES } from "./samples.ts";
import { assertRefused, count, read, withFiles, written } from "./support.ts";

Deno.test("readXcsp2 reads relations, predicates and globals, which convert to XCSP3", async () => {
  for (const [text, solutions] of XCSP2_CASES) {
    assertEquals(await count(text), solutions, text);
    assertEquals(await count(written(await read(text))), solutions, text);
  }
});

Deno.test("readXcsp2 names faults and other global constraints", async () => {
  const using = (reference: string, scope = "A") =>
    xcsp2("", `<constraint scope="${scope}" reference="${reference}"/>`);
  await assertRefused(using("R"), /^in:4: unknown relation or predicate "R"/);
  await assertRefused(using("global:allDifferent", "A Z"), /unknown variable "Z"/);
  await assertRefused(XCSP2_CASES[0][0].replace("1 2|", "1 2 3|"), /^in:3: expected "\|"/);
  await assertRejects(() => read(using("global:among")), UnsupportedError, "among");
});

Deno.test("readCnf takes miscounts, trailers and a last clause without its 0", async () => {
  const forms = [
    CNF,
    CNF.replace("3 3", "1 9"),
    CNF.replace("3 3", "3 1"),
    `${CNF}%\n0\n\n`,
    `${CNF}0\n`,
    CNF.slice(0, -2),
  ];
  for (const text of forms) assertEquals(await count(text), 2, text);
  assertEquals(await count("1 -2 0 2 3 0 -1 -3 0", { format: "cnf" }), 2);
  assertEquals(await count(CNF.replace("3 3", "4 3")), 4);
  assertEquals(await count("p cnf 1 2\n1 0\n0\n"), 0);
  await assertRefused("p cnf 3 3\n1 -2 0\n2", /^in:3: the file ends inside clause 2 of 3/);
  await assertRefused("p cnf 3 1\n1 two 0", /^in:2: expected a literal, found "two"/);
});

Deno.test("readGraph takes miscounts, repeats, loops and weights, and needs colours", async () => {
  const forms = [
    GRAPH,
    GRAPH.replace("edge 4 4", "col 2 8"),
    `${GRAPH}e 2 1 5\ne 4 4\nn 1 7\n`,
    GRAPH.replace(/p .*/, ""),
  ];
  for (const text of forms) {
    const instance = await read(text, { colors: 3 });
    assertEquals([solutionsOf(instance).length, instance.constraints.length], [12, 4]);
  }
  await assertRefused(`${GRAPH}e 0 1`, /^in:7: a vertex must be at least 1/, { colors: 3 });
  await assertRejects(() => read(GRAPH), UsageError, "--colors");
  await assertRejects(() => read(CNF, { colors: 3 }), UsageError, "--colors");
});

Deno.test("readModelRb forbids the pairs, in the order of their scope", async () => {
  assertEquals(await count(MODEL_RB), 14);
  await assertRefused(`${MODEL_RB}0 2: (1`, /^in:3: expected an integer, found nothing/);
});

Deno.test("readRadioLinks finds its three files from a folder or from any one", async () => {
  const upper = Object.fromEntries(
    Object.entries(CELAR).map(([name, text]) => [name.toUpperCase(), text]),
  );
  for (const files of [CELAR, upper, RLFAP]) {
    await withFiles(files, async (folder) => {
      for (const name of ["", ...Object.keys(files)]) {
        assertEquals(solutionsOf(await readInstance(`${folder}/${name}`)).length, 7);
      }
    });
  }
});

Deno.test("readRadioLinks names the file at fault", async () => {
  const cases: [Record<string, string>, string][] = [
    [{ ...CELAR, "ctr.txt": "13 14 D = 1\n13 15 C > 2" }, "ctr.txt:2: unknown link 15"],
    [{ ...CELAR, "dom.txt": "1 3 10 20" }, "dom.txt:1: domain 1 has 2 values, not 3"],
    [{ ...RLFAP, "ctr7-f1.txt": "2\n0 1 = 10\n" }, "announces 2 records, but 1 follow"],
    [{ ...CELAR, ...RLFAP }, "holds 2 instances"],
    [{ "var.txt": CELAR["var.txt"] }, "needs var.txt, dom.txt and ctr.txt"],
  ];
  for (const [files, message] of cases) {
    await withFiles(
      files,
      async (folder) => void await assertRejects(() => readInstance(folder), InputError, message),
    );
  }
});
