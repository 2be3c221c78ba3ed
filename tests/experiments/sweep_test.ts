import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { existsSync, readFileSync } from "node:fs";
import { Arena, reusingArena } from "../../src/engine/arena.ts";
import { loadStudy } from "../../src/experiments/analysis/study.ts";
import { Grid } from "../../src/experiments/plan/grid.ts";
import { Folder } from "../../src/experiments/results/folder.ts";
import { claims, newLedger } from "../../src/experiments/running/claims.ts";
import { commandFor } from "../../src/experiments/running/processes.ts";
import { generate } from "../../src/generators/mod.ts";
import { solutionsOf } from "../support/brute_force.ts";
import { arcwise, ROOT, startArcwise } from "../support/command.ts";
import { rowsOf, runPlan, testInFolder, timeless, TINY, until, writePlan } from "./support.ts";

const RANDOM = { generate: "model-b", n: 5, d: 3, density: 0.7, tightness: [0.2, 0.5], samples: 5 };
const PLAN = {
  instances: [RANDOM],
  runs: [{ search: "mac", ac: ["ac3", "ac3d"], countChecks: true }, { count: true }, {
    command: "shave",
  }],
  timeout: 60,
};
/** Its solutions are far too many to list. */
const ENDLESS = { generate: "model-b", n: 40, d: 9, density: 0.2, tightness: 0.1 };

Deno.test("claims() gives each run to exactly one of the workers", () => {
  for (const samples of [1, 2, 10, 12]) {
    const tag = { id: "", name: "" };
    const grid = new Grid({ sources: [{ ...tag, samples }], configurations: [tag, tag, tag] });
    const ledger = newLedger(grid);
    ledger.wanted.fill(255);
    const workers = [claims(grid, ledger), claims(grid, ledger)];
    const runs = Array.from({ length: grid.runs }, (_, i) => workers[i % 2].next().value);
    assertEquals(runs.sort((a, b) => a - b), runs.map((_, i) => i));
    assert(workers.every((worker) => worker.next().done));
  }
});

testInFolder("a sweep gives the same, right rows whole and in three shards", async (folder) => {
  await runPlan(folder, PLAN, { jobs: 2 });
  const rows = rowsOf(folder);
  assertEquals(rows.length, 40);
  for (const { seed, tightness, solutions } of rows.filter(({ task }) => task === "count")) {
    const instance = generate({
      family: "model-b",
      n: 5,
      d: 3,
      density: 0.7,
      tightness: tightness!,
      seed: seed!,
    });
    assertEquals(solutions, String([...solutionsOf(instance)].length));
  }
  for (const index of [1, 2, 3]) {
    await runPlan(folder, PLAN, { share: { index, count: 3 } }, "shards");
  }
  await new Folder(join(folder, "shards")).merge();
  assert(!existsSync(join(folder, "shards/results-1-of-3.csv")));
  assertEquals(timeless(rowsOf(folder, "shards")), timeless(rows));
  assertEquals((await runPlan(folder, PLAN, {}, "shards")).done, 0);
});

testInFolder(
  "a sweep that is killed twice resumes, and bars a second one meanwhile",
  async (folder) => {
    // Each run of the gate waits for a ticket, so that the sweep is always killed half-way.
    const gate = 'until rm "$(ls ticket* | head -1)"; do sleep 0.05; done; echo s UNKNOWN';
    const plan = {
      instances: [{ ...RANDOM, samples: 3 }],
      runs: [...PLAN.runs, { name: "gate", external: ["sh", "-c", gate, "{file}"] }],
    };
    const give = (count: number) => {
      for (let i = 0; i < count; i++) Deno.writeTextFileSync(join(folder, `ticket${i}`), "");
    };
    const words = [
      "sweep",
      writePlan(folder, plan),
      "--out",
      join(folder, "killed"),
      "--jobs",
      "1",
    ];
    for (const gates of [2, 4]) {
      give(2);
      const child = startArcwise(words);
      await until(() =>
        rowsOf(folder, "killed").filter((row) => row.configuration === "gate").length === gates
      );
      if (gates === 2) {
        assertStringIncludes(
          (await arcwise(words)).stderr,
          "another sweep is writing",
        );
      }
      child.kill("SIGKILL");
      await child.output();
      // The gate of a dead sweep must not take a ticket.
      await new Promise((resolve) => setTimeout(resolve, 1000));
      Deno.writeTextFileSync(join(folder, "killed/results.csv"), "a torn li", { append: true });
    }
    const before = rowsOf(folder, "killed");
    give(20);
    await runPlan(folder, plan, {}, "killed");
    await runPlan(folder, plan);
    assertEquals(rowsOf(folder, "killed").slice(0, before.length), before);
    assertEquals(timeless(rowsOf(folder, "killed")), timeless(rowsOf(folder)));
  },
);

testInFolder("a sweep that cannot write says why, and loses nothing", async (folder) => {
  const command = [
    ...commandFor(`${ROOT}src/cli/main.ts`),
    "sweep",
    writePlan(folder, PLAN),
    "--out",
    join(folder, "out"),
  ];
  // A limit on the size of files stands in for a full disk.
  const args = ["-c", 'trap "" XFSZ; ulimit -f 8; exec "$@"', "sh", ...command];
  const { code, stderr } = await new Deno.Command("sh", { args }).output();
  assertEquals(code, 2);
  assertStringIncludes(
    new TextDecoder().decode(stderr),
    "results.csv: the file has reached its size limit",
  );
  const kept = rowsOf(folder).length;
  assert(kept > 0);
  assertEquals((await runPlan(folder, PLAN)).done, 40 - kept);
  assertEquals(rowsOf(folder).length, 40);
});

testInFolder("a changed plan keeps the rows that apply, and deletes none", async (folder) => {
  const plan = {
    instances: [{ ...ENDLESS, samples: 1 }],
    runs: [{}, { all: true, search: "mac" }],
  };
  const done = async (plan: unknown) => (await runPlan(folder, plan)).done;
  const timed = (timeout: number) => ({
    ...plan,
    runs: [{ timeout: 100 * timeout }, { ...plan.runs[1], timeout }],
  });
  assertEquals(await done(timed(0.2)), 2);
  const first = readFileSync(join(folder, "out/results.csv"), "utf8");
  assertEquals(await done(timed(0.2)), 0);
  assertEquals(await done(timed(0.3)), 1, "only the run that timed out");
  assertEquals(await done({ instances: [{ ...ENDLESS, samples: 2 }], runs: [{}] }), 1);
  assert(readFileSync(join(folder, "out/results.csv"), "utf8").startsWith(first));
  const { cases, leftOut, missing } = loadStudy(new Folder(join(folder, "out")));
  assertEquals([cases.length, leftOut, missing], [2, 2, 0]);
});

testInFolder(
  "a new heading in the plan reaches the report, with no run done again",
  async (folder) => {
    Deno.writeTextFileSync(join(folder, "tiny.xml"), TINY);
    await runPlan(folder, { instances: [{ files: "tiny.xml" }], runs: [{}] });
    const instances = [{ files: "tiny.xml", group: "toys", family: "pairs" }];
    assertEquals((await runPlan(folder, { instances, runs: [{}] })).done, 0);
    const [{ about }] = loadStudy(new Folder(join(folder, "out"))).cases;
    assertEquals([about.group, about.family], ["toys", "pairs"]);
  },
);

testInFolder("a bad file is a row, and is run again once it has changed", async (folder) => {
  const plan = { instances: [{ files: "*.xml" }], runs: [{ threads: [1, 2] }] };
  Deno.writeTextFileSync(join(folder, "bad.xml"), TINY.slice(0, 90));
  Deno.writeTextFileSync(join(folder, "good.xml"), TINY);
  const { done, failed } = await runPlan(folder, plan, { jobs: 2 });
  assertEquals([done, failed], [4, 2]);
  for (const { instance, status, objective, direction, message } of rowsOf(folder)) {
    if (instance === "bad.xml") assertEquals([status, message.slice(0, 8)], ["error", "bad.xml:"]);
    else assertEquals([status, objective, direction], ["optimal", 1, "minimize"]);
  }
  const dry = (...more: string[]) =>
    arcwise([
      "sweep",
      join(folder, "plan.json"),
      "--out",
      join(folder, "out"),
      "--dry-run",
      ...more,
    ]);
  assertStringIncludes((await dry("--retry")).stdout, "2 done, 2 to do");
  Deno.writeTextFileSync(join(folder, "bad.xml"), TINY);
  assertStringIncludes((await dry()).stdout, "2 done, 2 to do");
});

Deno.test("reusingArena() lends the same memory again, zeroed, and to one arena only", async () => {
  const first = await reusingArena(() => {
    const arena = new Arena();
    arena.block(300_000).fill(-1);
    assert(new Arena().memory !== arena.memory);
    return Promise.resolve(arena.memory);
  });
  assert(new Arena().memory !== first);
  const second = await reusingArena(() => Promise.resolve(new Arena()));
  assert(second.memory === first && second.words.every((word) => word === 0));
});
