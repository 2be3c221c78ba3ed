import { assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { countSolutions, readModel } from "../../mod.ts";
import { arcwise, finished, inFolder, ROOT, startDeno } from "../support/command.ts";
import { COSTED, SMALL, xcsp3 } from "./instances.ts";

const namesIn = (folder: string) => Array.from(Deno.readDirSync(folder), ({ name }) => name).sort();

Deno.test("the task shaves by relative paths from any folder, within its permissions", () =>
  inFolder(async (cwd) => {
    await Deno.writeTextFile(`${cwd}/in.xml`, SMALL);
    const task = ["task", "-q", "--config", `${ROOT}deno.json`, "arcwise"];
    const args = ["shave", "in.xml", "--out", "out.xml", "--domains", "--json"];
    const { stdout } = await finished(
      startDeno([...task, ...args], { cwd, env: { INIT_CWD: cwd } }),
    );
    const { complete, values, removed, domains, stats } = JSON.parse(stdout);
    assertEquals([complete, values, removed, typeof stats.readMs], [true, 8, 4, "number"]);
    assertEquals(domains, { "x[0]": [0], "x[1]": [1], y: [-1], c: ["blue"] });
    assertEquals(namesIn(cwd), ["in.xml", "out.xml"]);
    assertEquals((await readModel(`${cwd}/out.xml`)).variable("y").domain(), [-1]);
  }));

Deno.test("shave reports a wipe-out, and a domain too wide to list", async () => {
  const pigeons = xcsp3(
    `<array id="x" size="[3]"> 0 1 </array>`,
    "<allDifferent> x[] </allDifferent>",
  );
  const { stdout } = await arcwise(["shave", "-", "--quiet"], pigeons);
  assertEquals(stdout, "s UNSATISFIABLE\nd VALUES 6\nd REMOVED 6\n");
  const wide = xcsp3(`<var id="x"> 0..1000000000 </var>`, "<intension> gt(x,4) </intension>");
  const json = await arcwise(["shave", "-", "--level", "ac", "--domains", "--json"], wide);
  assertEquals(JSON.parse(json.stdout).domains, { x: [[5, 1e9]] });
});

Deno.test("--out leaves an older file alone when the command fails, and no draft", () =>
  inFolder(async (folder) => {
    await Deno.writeTextFile(`${folder}/old`, "kept");
    assertEquals((await arcwise(["solve", "-", "--out", `${folder}/old`], "<instance")).code, 2);
    assertEquals([namesIn(folder), await Deno.readTextFile(`${folder}/old`)], [["old"], "kept"]);
    const { code, stderr } = await arcwise(["shave", "-", "--out", `${folder}/no/file`], SMALL);
    assertEquals(code, 2);
    assertStringIncludes(stderr, "no/file: cannot be written: its folder does not exist");
  }));

Deno.test("check tells a wrong solution, a wrong cost and a claim that it cannot check", () =>
  inFolder(async (folder) => {
    await Deno.writeTextFile(`${folder}/f.xml`, COSTED);
    const values = (text: string) =>
      `v <instantiation> <list> x[] </list> <values> ${text} </values> </instantiation>`;
    for (
      const [answer, code, verdict] of [
        [values("1 1"), 1, /^WRONG: constraint 1/],
        [`o 1\n${values("2 1")}`, 1, /^WRONG: the cost is 2, not 1/],
        ['{"status":"sat","solution":{"x[0]":3,"x[1]":0},"objective":3}', 0, /^OK/],
        ["s UNSATISFIABLE", 0, /^UNCHECKED/],
        ["s SATISFIABLE", 2, /^arcwise: stdin: /],
      ] as const
    ) {
      const result = await arcwise(["check", `${folder}/f.xml`, "-"], answer);
      assertEquals(result.code, code);
      assertMatch(result.stdout + result.stderr, verdict);
    }
  }));

Deno.test("solve starts from a hint, and names in one line what is garbled in it", () =>
  inFolder(async (folder) => {
    await Deno.writeTextFile(`${folder}/f.xml`, COSTED);
    const solve = ["solve", `${folder}/f.xml`, "--threads", "1", "--target", "3", "--hint", "-"];
    for (
      const [hint, code, output] of [
        ['{"solution":{"x[0]":3,"x[1]":0,"gone":"a"}}', 0, /^o 3$/m],
        ['{"solution":{"x[0]":3,"x[1]":null}}', 0, /^o 3$/m],
        ['{"solution":{"x[0]":"3","x[1]":0}}', 2, /for x\[0\], found "3"\n$/],
        ['{"solution":{\n"x[0]":\nNaN\n}}', 2, /^arcwise: stdin: malformed JSON: .*\n$/],
        ['// Monday\n{"solution":{"x[0]":3}}', 2, /other text before the JSON/],
        ['{"solution":{"y":3}}', 2, /no variable of the instance/],
      ] as const
    ) {
      const result = await arcwise(solve, hint);
      assertEquals(result.code, code, hint);
      assertMatch(result.stdout + result.stderr, output);
    }
  }));

Deno.test("generate and convert write XCSP3", async () => {
  const count = async ({ stdout }: { stdout: string }) =>
    (await countSolutions(await readModel(new TextEncoder().encode(stdout)))).solutions;
  const sizes = "-n 2 -d 4 -e 1 --tightness 0.25 --seed 1".split(" ");
  assertEquals(await count(await arcwise(["generate", "model-b", ...sizes])), 12);
  const triangle = "p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n";
  assertEquals(await count(await arcwise(["convert", "-", "--colors", "3"], triangle)), 6);
});

Deno.test("--help and --version", async () => {
  assertMatch((await arcwise(["--help"])).stdout, /solve.*shave.*check.*sweep.*Examples/s);
  assertMatch((await arcwise(["help", "shave"])).stdout, /^Usage: arcwise shave FILE/);
  assertMatch((await arcwise(["--version"])).stdout, /^arcwise \d+\.\d+\.\d+\n$/);
});

Deno.test("shave prints its lucky solution, and writes the bound and the declared domains", async () => {
  const model = `<instance format="XCSP3" type="COP">
    <variables> <array id="x" size="[3]"> 0..5 </array> </variables>
    <constraints> <allDifferent> x[] </allDifferent> </constraints>
    <objectives> <minimize type="sum"> x[] </minimize> </objectives> </instance>`;
  const shave = (...args: string[]) => arcwise(["shave", "-", "--bound", "3", ...args], model);
  const { solution, removed, removedByAc } = JSON.parse((await shave("--json")).stdout);
  assertEquals([Object.values(solution).sort(), removed, removedByAc], [[0, 1, 2], 9, 6]);
  assertMatch((await shave()).stdout, /^s SATISFIABLE\nv <instantiation[^]*6 by arc .* 3 beyond/);
  const { stdout } = await shave("--out", "-", "--declare-domains");
  assertMatch(stdout, /size="\[3\]"> 0\.\.2 [^]*\(le,3\)/);
  assertEquals([stdout.includes("<extension"), (await shave("--declare-domains")).code], [
    false,
    2,
  ]);
});
