import { assert, assertEquals, assertNotEquals, assertRejects } from "@std/assert";
import { fromFileUrl, join } from "@std/path";
import { Ajv } from "ajv";
import { Buffer } from "node:buffer";
import { Grid } from "../../src/experiments/plan/grid.ts";
import { specOf } from "../../src/experiments/plan/plan.ts";
import { readPlan } from "../../src/experiments/plan/read.ts";
import { InputError } from "../../src/model/errors.ts";
import { planSchema } from "../../tools/plan_schema.ts";
import { corpusPath, corpusTest } from "../support/corpus.ts";
import { testInFolder, TINY, writePlan } from "./support.ts";

const RANDOM = { generate: "model-b", n: 5, d: 3, density: 0.5, tightness: 0.3 };
const BENCH = fromFileUrl(import.meta.resolve("../../bench"));
const PLANS = [...Deno.readDirSync(BENCH)].filter(({ name }) => name.endsWith(".json"))
  .map(({ name }) => join(BENCH, name));

testInFolder("readPlan() crosses axes, and names configurations after them", async (folder) => {
  const plan = await readPlan(writePlan(folder, {
    instances: [{
      ...RANDOM,
      n: [4, 5],
      d: "n",
      tightness: { from: 0.1, to: 0.3, step: 0.1 },
      samples: 2,
    }],
    runs: [
      { ac: ["ac3", "ac3d"], search: "mac", countChecks: true },
      { name: "mine", shave: [null, "sac"], seed: 1, timeout: 2 },
      { name: "peer", external: ["peer", "{file}", "-t={timeout}", "-p={threads}"], threads: 2 },
    ],
    timeout: 60,
  }));
  assertEquals(plan.configurations.map(({ name, timeout, threads }) => [name, timeout, threads]), [
    ["solve search=mac ac=ac3 countChecks", 60, 1],
    ["solve search=mac ac=ac3d countChecks", 60, 1],
    ["mine", 2, 1],
    ["mine shave=sac", 2, 1],
    ["peer", 60, 2],
  ]);
  const peer = plan.configurations[4];
  assertEquals(peer.command === "external" && peer.words, [
    "peer",
    "{file}",
    "-t={timeout}",
    "-p=2",
  ]);
  assertEquals(plan.sources[5].name, "model-b n=5 d=5 density=0.5 tightness=0.3");
  assertEquals(new Grid(plan).runs, 2 * 3 * 2 * 5);
});

testInFolder("a sample's seed depends on its parameters alone", async (folder) => {
  const seeds = async (...instances: unknown[]) => {
    const source = (await readPlan(writePlan(folder, { instances, runs: [{}] }))).sources.at(-1)!;
    return [1, 2].map((sample) => specOf({ source, sample })!.seed);
  };
  const [first, second] = await seeds({ ...RANDOM, samples: 2 });
  assertNotEquals(first, second);
  assertEquals(await seeds({ ...RANDOM, n: 9 }, { ...RANDOM, d: [2, 3], samples: 7 }), [
    first,
    second,
  ]);
  assertEquals((await seeds({ ...RANDOM, seed: 42 }))[0], 42);
});

testInFolder("readPlan() finds files from the plan's folder, each once", async (folder) => {
  Deno.mkdirSync(join(folder, "set/scen01"), { recursive: true });
  Deno.mkdirSync(join(folder, "set/other"));
  for (const name of ["Queens-8.xml", "a[1].xml", "scen01/var.txt"]) {
    Deno.writeTextFileSync(join(folder, "set", name), TINY);
  }
  const text =
    '\ufeff// Comments are allowed.\n{"instances": [{"files": ["set/*", "./set/a[1].xml"]}], "runs": [{},]}';
  const { sources } = await readPlan(writePlan(folder, text));
  assertEquals(sources.map(({ name, family, group }) => [name, family, group]), [
    ["set/Queens-8.xml", "Queens", "set"],
    ["set/a[1].xml", "a[1]", "set"],
    ["set/scen01", "scen", "set"],
  ]);
});

testInFolder("readPlan() names each mistake and its place", async (folder) => {
  const run = (text: string) =>
    `{"instances": [${JSON.stringify(RANDOM)}],\n"runs": [{},\n${text}]}`;
  const source = (text: string) => `{"runs": [{}],\n"instances": [\n${text}]}`;
  const mistakes = [
    ["", "the file is empty"],
    ["[]", ":1: expected an object"],
    ['{"runs": [{}]\n"instances": []}', ":2: not JSON: comma expected"],
    ['{"runs": [{}]}', '"instances" is missing'],
    [
      '{"runs": [{}],\n"timeout": "60"}',
      ':2: timeout: timeout takes a number from 0 up, found "60"',
    ],
    [
      run('{"arcorder": "lex"}'),
      ":3: runs[1].arcorder: unknown key arcorder; did you mean arcOrder?",
    ],
    [run('{"ac": ["ac3",\n"ac9"]}'), ":4: runs[1].ac[1]: ac takes one of"],
    [run('{"ac": []}'), "runs[1].ac: the list is empty"],
    [run('{"ac": ["ac3", "ac3"]}'), "ac3 is listed twice"],
    [run('{"ac": "ac3", "ac": "ac6"}'), "runs[1].ac: given twice"],
    [run('{"ac": ["ac3rm", "ac2001"], "residues": 2}'), ":3: runs[1]: residues means nothing"],
    [run('{"count": true, "all": true}'), "count and all exclude each other"],
    [run('{"command": "sweep"}'), 'expected "solve" or "shave"'],
    [run('{"timeout": [1, 2]}'), "expected one value"],
    [run('{"command": "solve"}'), 'two configurations are called "solve"'],
    [run('{"external": "ace {file}"}'), "no shell splits a command"],
    [run('{"external": ["ace"]}'), "no argument names the instance"],
    [run('{"external": ["ace", "${file}"]}'), "no argument names the instance"],
    [run('{"external": ["ace", "{fiel}"]}'), "runs[1].external[1]: {fiel} is none of"],
    [run('{"external": ["ace", "{file}", "{timeout}"]}'), "no timeout is given"],
    [source('{"files": "*.xml"}'), ":3: instances[0].files: no file matches *.xml"],
    [source('{"files": "."}'), "is a folder"],
    [source('{"file": "a.xml"}'), "did you mean files?"],
    [
      source('{"generate": "model-b", "n": 5, "d": 2, "e": 3, "tightness": 2}'),
      "tightness must be",
    ],
    [source('{"generate": "domino", "n": {"from": 5, "to": 2}, "d": 2}'), "a range goes upwards"],
    [source('{"generate": "domino", "n": {"from": 2, "to": 1e9}, "d": 2}'), "has over"],
  ];
  for (const [text, message] of mistakes) {
    await assertRejects(() => readPlan(writePlan(folder, text)), InputError, message);
  }
});

testInFolder("readPlan() reads UTF-16, and guesses no code page", async (folder) => {
  const text = JSON.stringify({ instances: [RANDOM], runs: [{ name: "Régin" }] }).replace(
    "],",
    "],\n",
  );
  const file = join(folder, "plan.json");
  Deno.writeFileSync(file, Buffer.from(`\ufeff${text}`, "utf16le"));
  assertEquals((await readPlan(file)).configurations[0].name, "Régin");
  Deno.writeFileSync(file, Buffer.from(text, "latin1"));
  await assertRejects(() => readPlan(file), InputError, ":2: this line is not UTF-8");
});

Deno.test("the JSON Schema is fresh, accepts the plans in bench/ and refuses a wrong value", () => {
  const schema = JSON.parse(Deno.readTextFileSync(join(BENCH, "../docs/plan.schema.json")));
  assertEquals(schema, JSON.parse(JSON.stringify(planSchema())), "run deno task schema");
  const accepts = new Ajv().compile(schema);
  for (const file of PLANS) assert(accepts(JSON.parse(Deno.readTextFileSync(file))), file);
  assert(!accepts({ instances: [RANDOM], runs: [{ ac: ["ac9"] }] }));
  assert(!accepts({ instances: [RANDOM], runs: [{ level: "sac" }] }));
});

corpusTest("readPlan() reads every plan in bench/", async () => {
  for (const file of PLANS) assert(new Grid(await readPlan(file, corpusPath(""))).runs > 0);
});
