import { assertEquals, assertMatch } from "@std/assert";
import { arcwise, inFolder, startArcwise } from "../support/command.ts";

const X = "var 1..3: x :: output_var; var bool: unseen;\n";
const DOWN = "solve :: int_search([x], input_order, indomain_max, complete)";
const solutions = (...values: number[]) => values.map((x) => `x = ${x};\n----------\n`).join("");
const COMPLETE = "==========\n";

Deno.test("flatzinc prints the solutions and the status that its flags ask for", async () => {
  for (
    const [flags, text, expected] of [
      ["", `${DOWN} satisfy;`, solutions(3)],
      ["-a", `${DOWN} satisfy;`, solutions(3, 2, 1) + COMPLETE],
      ["-n 2", `${DOWN} satisfy;`, solutions(3, 2)],
      ["-i", `${DOWN} minimize x;`, solutions(3, 2, 1) + COMPLETE],
      ["-f -p 2 -r 7 --shaving sac", `${DOWN} minimize x;`, solutions(1) + COMPLETE],
      ["-a", "constraint int_lt(x, 1); solve satisfy;", "=====UNSATISFIABLE=====\n"],
      ["-t 1", "solve satisfy;", "=====UNKNOWN=====\n"],
    ]
  ) {
    const args = ["flatzinc", "-", ...flags.split(" ").filter(Boolean)];
    assertEquals(await arcwise(args, X + text), { code: 0, stdout: expected, stderr: "" }, flags);
  }
});

Deno.test("flatzinc prints statistics as comments, and its log and refusals on stderr", async () => {
  const { stdout, stderr } = await arcwise(["flatzinc", "-", "-s", "-v"], `${X}solve maximize x;`);
  assertMatch(stdout, /objective=3\n%%%mzn-stat: objectiveBound=3\n[^]*%%%mzn-stat-end\n=+\n$/);
  assertMatch(stderr, /^% .* read 2 variables[^]*optimal/);
  assertEquals(await arcwise(["flatzinc", "-"], "var float: f; solve satisfy;"), {
    code: 3,
    stdout: "",
    stderr: "arcwise: unsupported: float variables (f, line 1)\n",
  });
});

Deno.test("flatzinc ends on SIGTERM after a whole solution, and claims no more", () =>
  inFolder(async (folder) => {
    const endless = "array [1..40] of var 1..9: x :: output_array([1..40]); solve satisfy;";
    Deno.writeTextFileSync(`${folder}/endless.fzn`, endless);
    const child = startArcwise(["flatzinc", "-a", `${folder}/endless.fzn`], {
      stdin: "null",
      stderr: "null",
    });
    let tail = "";
    for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
      if (tail === "") child.kill("SIGTERM");
      tail = (tail + text).slice(-20);
    }
    assertEquals((await child.status).code, 0);
    assertMatch(tail, /;\n-{10}\n$/);
  }));

Deno.test("minizinc installs for the user, and drops the files of another version", () =>
  inFolder(async (home) => {
    const folder = `${home}/.minizinc/solvers`;
    Deno.mkdirSync(`${folder}/arcwise-library`, { recursive: true });
    Deno.writeTextFileSync(`${folder}/arcwise-library/stale.mzn`, "");
    const cache = await new Deno.Command(Deno.execPath(), { args: ["info", "--json"] }).output();
    const { denoDir } = JSON.parse(new TextDecoder().decode(cache.stdout));
    const env = { HOME: home, DENO_DIR: denoDir };
    assertEquals((await startArcwise(["minizinc"], { env, stdin: "null" }).output()).code, 0);
    const { mznlib, executable } = JSON.parse(Deno.readTextFileSync(`${folder}/arcwise.msc`));
    const files = Array.from(Deno.readDirSync(`${folder}/${mznlib}`), ({ name }) => name);
    assertEquals([files.includes("fzn_circuit.mzn"), files.includes("stale.mzn")], [true, false]);
    assertEquals(executable.at(-1), "flatzinc");
  }));
