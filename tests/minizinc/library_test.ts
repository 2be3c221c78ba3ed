/** Runs arcwise through the MiniZinc driver that `ARCWISE_MINIZINC` names. */

import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { libraryFiles } from "../../src/formats/flatzinc/library.ts";
import { arcwise, inFolder } from "../support/command.ts";
import { type Case, CASES } from "./models.ts";

const DRIVER = Deno.env.get("ARCWISE_MINIZINC");
const FILES = libraryFiles();
/** Gecode on the standard decompositions. */
const REFERENCE = ["--solver", "gecode", "-G", "std"];
const OURS = ["--solver", "arcwise"];

type Run = (model: string, ...flags: string[]) => Promise<string>;

/** The FlatZinc of the last run is `model.fzn` in the folder. */
function driverTest(name: string, test: (run: Run, folder: string) => Promise<void>): void {
  const fn = () =>
    inFolder(async (folder) => {
      assertEquals((await arcwise(["minizinc", "--out", folder])).code, 0);
      await test(async (model, ...flags) => {
        Deno.writeTextFileSync(`${folder}/model.mzn`, model);
        const { stdout, stderr, success } = await new Deno.Command(DRIVER!, {
          args: [...flags, "--fzn", `${folder}/model.fzn`, `${folder}/model.mzn`],
          env: { MZN_SOLVER_PATH: folder },
        }).output();
        assert(success, model + new TextDecoder().decode(stderr));
        return new TextDecoder().decode(stdout);
      }, folder);
    });
  Deno.test({ name, fn, ignore: !DRIVER });
}

function modelOf({ include, declarations }: Case, constraint: string): string {
  return `include "${include}.mzn";\n${declarations}\nconstraint ${constraint};\n`;
}

async function allSolutions(run: Run, model: string, solver: string[]): Promise<string[]> {
  const parts = (await run(model, ...solver, "-a")).split("----------\n");
  assertEquals(parts.pop(), "==========\n", model);
  return parts.sort();
}

Deno.test("each global constraint of the solver library has a model", () => {
  const globals = [...FILES.keys()].filter((name) => /^fzn_(?!.*_reif)/.test(name));
  assertEquals(CASES.flatMap(({ file }) => file ?? []).sort(), globals.sort());
});

driverTest("each constraint has the solutions of its decomposition", async (run, folder) => {
  for (const each of CASES) {
    const model = modelOf(each, each.constraint);
    const expected = await allSolutions(run, model, REFERENCE);
    assertEquals(await allSolutions(run, model, OURS), expected, model);
    assertStringIncludes(
      Deno.readTextFileSync(`${folder}/model.fzn`),
      `constraint ${each.reaches}(`,
    );
    if (!FILES.has(each.file?.replace(".mzn", "_reif.mzn") ?? "")) continue;
    // The standard library cannot reify these. Truth must split the assignments in the same place.
    const reified = modelOf(each, `truth <-> ${each.constraint}`) + "var bool: truth;";
    const all = await allSolutions(run, reified, OURS);
    const where = (truth: boolean) =>
      all.filter((text) => text.includes(`truth = ${truth}`)).map((text) => text.split("truth")[0]);
    assertEquals(where(true), expected, reified);
    const free = await allSolutions(run, modelOf(each, "true"), REFERENCE);
    assertEquals([...where(true), ...where(false)].sort(), free, reified);
  }
});

driverTest("the driver's flags reach the solver", async (run) => {
  const model = "var 1..3: x; solve :: int_search([x], input_order, indomain_max) minimize x;";
  assertMatch(await run(model, ...OURS, "-i"), /^x = 3;[^]*x = 2;[^]*x = 1;\n-+\n=+\n$/);
  const flags = ["-f", "-s", "-p", "2", "-r", "5", "-t", "60000", "--shaving", "sac"];
  assertMatch(await run(model, ...OURS, ...flags), /x = 1;[^]*mzn-stat: objectiveBound=1\n/);
});

driverTest("explain names the constraints as the model does", async (run, folder) => {
  await run(
    `include "all_different.mzn"; array[1..3] of var 1..4: x;
    constraint :: "apart" all_different(x);
    constraint :: "harmless" x[1] != x[2] + 1;
    constraint :: "budget" sum(x) <= 5;`,
    ...OURS,
    "-c",
  );
  const { conflict } = JSON.parse(
    (await arcwise(["explain", `${folder}/model.fzn`, "--json"])).stdout,
  );
  assertEquals(conflict.map(({ name }: { name: string }) => name), ["apart", "budget"]);
});
