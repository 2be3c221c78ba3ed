import { assert, assertEquals, assertRejects, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { existsSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { InputError } from "../../src/model/errors.ts";
import { arcwise, startArcwise } from "../support/command.ts";
import { AWKWARD_NAME, rowsOf, runPlan, testInFolder, TINY, until, writePlan } from "./support.ts";

function solution(values: string, cost = "") {
  return `echo 'v <instantiation ${cost}><list>x y</list>'; echo 'v <values>${values}</values></instantiation>';`;
}

function solver(name: string, script: string, timeout = 60) {
  return { name, external: ["sh", "-c", script, "sh", "{file}", "{xcsp3}"], timeout };
}

function isRunning(pidFile: string) {
  const args = ["-o", "stat=", "-p", readFileSync(pidFile, "utf8").trim()];
  return /^\s*[^Z\s]/.test(
    new TextDecoder().decode(new Deno.Command("ps", { args }).outputSync().stdout),
  );
}

testInFolder("an external solver's answer is checked, whatever becomes of it", async (folder) => {
  Deno.writeFileSync(join(folder, AWKWARD_NAME), gzipSync(TINY));
  const cases = [
    [
      solver(
        "coloured",
        `printf 'o 3\\n\\033[32mo 1\\n\\033[1ms OPTIMUM FOUND\\033[0m\\n';${solution("1 2")}${
          solution("0 1")
        }`,
      ),
      ["optimal", true, 1, true, ""],
    ],
    [
      solver("files", 'test -f "$1" && grep -q XCSP3 "$2" && echo s UNSATISFIABLE'),
      ["unsat", true, null, false, ""],
    ],
    [solver("liar", `echo s SATISFIABLE; ${solution("1 1")}`), [
      "wrong",
      false,
      null,
      false,
      "lt(x,y)",
    ]],
    [
      solver("braggart", `echo o 1; echo s OPTIMUM FOUND; ${solution("0 2")}`),
      ["wrong", false, 1, false, "the cost is 2, not 1"],
    ],
    [solver("garbled", `echo s SATISFIABLE; ${solution("1")}`), [
      "wrong",
      false,
      null,
      false,
      "1 values",
    ]],
    [
      solver("felled", `echo o 3; ${solution("1 2")} echo o 2; exit 9`),
      ["crash", false, 3, true, "exit code 9"],
    ],
    [
      solver("shell", 'file=$1; test -f "${file}" && echo s UNKNOWN'),
      ["unknown", false, null, false, ""],
    ],
    [solver("terse", "echo o 2; echo s SATISFIABLE"), ["sat", false, 2, false, "none was checked"]],
    [solver("broken", "echo oops >&2; exit 3"), ["crash", false, null, false, "exit code 3: oops"]],
    [
      solver(
        "polite",
        `bye() { echo s SATISFIABLE; ${solution("0 2")} exit; }; trap bye TERM; sleep 99 & wait`,
        1,
      ),
      ["sat", false, 2, true, ""],
    ],
    [
      solver("deaf", "trap '' TERM; echo o 3; sleep 99 & echo $! > deaf.pid; wait", 1),
      ["sat", false, 3, false, "none was checked"],
    ],
  ] as const;
  await runPlan(folder, { instances: [{ files: "*.xml" }], runs: cases.map(([run]) => run) });
  const rows = rowsOf(folder);
  for (const [{ name }, [status, complete, objective, verified, message]] of cases) {
    const row = rows.find((row) => row.configuration === name)!;
    assertEquals([row.status, row.complete, row.objective, row.verified], [
      status,
      complete,
      objective,
      verified,
    ], name);
    assertStringIncludes(row.message, message);
  }
  assert(!isRunning(join(folder, "deaf.pid")));
});

testInFolder("a sandbox that dies or hangs costs one run, and not the sweep", async (folder) => {
  Deno.writeTextFileSync(join(folder, "tiny.xml"), TINY);
  const runs = [solver("hog", "kill -KILL $PPID"), solver("frozen", "kill -STOP $PPID", 0.1), {
    name: "fine",
  }];
  await runPlan(folder, { instances: [{ files: "tiny.xml" }], runs });
  assertEquals(rowsOf(folder).map(({ status, message }) => [status, message]), [
    ["crash", "ended by SIGKILL, probably for want of memory"],
    ["unknown", "killed, as it overshot its time-out"],
    ["optimal", ""],
  ]);
});

testInFolder(
  "a sweep that is stopped or killed leaves no solver, copy or false row",
  async (folder) => {
    Deno.writeTextFileSync(join(folder, "tiny.xml"), TINY);
    const runs = [solver("slow", 'echo "$2" > copy; echo $$ > new; mv new pid; exec sleep 99')];
    const plan = writePlan(folder, { instances: [{ files: "tiny.xml" }], runs });
    const pidFile = join(folder, "pid");
    for (const signal of ["SIGINT", "SIGKILL"] as const) {
      const child = startArcwise(["sweep", plan, "--out", join(folder, "out")]);
      await until(() => existsSync(pidFile));
      child.kill(signal);
      await child.output();
      const copy = readFileSync(join(folder, "copy"), "utf8").trim();
      await until(() => !isRunning(pidFile) && !existsSync(copy));
      assertEquals(rowsOf(folder), []);
      Deno.removeSync(pidFile);
    }
  },
);

testInFolder("a program that is missing is named before anything runs", async (folder) => {
  const plan = {
    instances: [{ generate: "domino", n: 3, d: 3 }],
    runs: [{}, { external: ["./absent", "{file}"] }],
  };
  const { code, stderr: text } = await arcwise([
    "sweep",
    writePlan(folder, plan),
    "--out",
    join(folder, "out"),
  ]);
  assertEquals(code, 2);
  assertStringIncludes(text, "cannot find the program ./absent");
  assert(!existsSync(join(folder, "out")));
});

testInFolder("sweep exits with 1 if its configurations contradict each other", async (folder) => {
  Deno.writeTextFileSync(join(folder, "tiny.xml"), TINY);
  const sweepBeside = (status: string) => {
    const runs = [{ command: "solve" }, solver("other", `echo s ${status}`)];
    const plan = writePlan(folder, { instances: [{ files: "tiny.xml" }], runs });
    return arcwise(["sweep", plan, "--out", join(folder, "out"), "--jobs", "1"]);
  };
  const { code, stdout } = await sweepBeside("UNSATISFIABLE");
  assertEquals(code, 1);
  assertStringIncludes(stdout, "tiny.xml: other says unsat");
  assertEquals((await sweepBeside("UNSATISFIABLE")).code, 1);
  assertEquals((await sweepBeside("UNKNOWN")).code, 0);
});

testInFolder(
  "a run can shave, and then give what is left to an external solver",
  async (folder) => {
    Deno.writeTextFileSync(join(folder, "open.xml"), TINY);
    Deno.writeTextFileSync(join(folder, "refuted.xml"), TINY.replace("lt(x,y)", "gt(x,add(y,2))"));
    const script = `cp "$1" seen; test {timeout} -gt 0 && echo s OPTIMUM FOUND; ${solution("0 1")}`;
    const instances = [{ files: "*.xml" }];
    await runPlan(folder, { instances, runs: [{ ...solver("peer", script), shave: "sac" }] });
    const rows = rowsOf(folder).sort((a, b) => a.instance.localeCompare(b.instance));
    assertEquals(
      rows.map(({ status, removed, bound, verified }) => [status, removed, bound, verified]),
      [["optimal", 2, 1, true], ["unsat", 6, null, false]],
    );
    const { stdout } = await arcwise(["shave", join(folder, "open.xml"), "--out", "-"]);
    assertEquals(readFileSync(join(folder, "seen"), "utf8"), stdout);
    const stray = { instances, runs: [{ ...solver("peer", script), k: 2 }] };
    await assertRejects(() => runPlan(folder, stray), InputError, "without shave");
  },
);

testInFolder(
  "measureMemory gives the peak of arcwise and of an external solver",
  async (folder) => {
    const hog = "const held = new Uint8Array(200 << 20).fill(1); setTimeout(() => held, 900);";
    await runPlan(folder, {
      instances: [{ generate: "domino", n: 3, d: 3 }],
      runs: [
        { name: "a" },
        { name: "b", measureMemory: true },
        {
          ...solver("c", `'${Deno.execPath()}' eval '${hog}'; echo s UNKNOWN`),
          measureMemory: true,
        },
      ],
    });
    const [a, b, c] = rowsOf(folder).sort((a, b) => a.configuration.localeCompare(b.configuration))
      .map(({ peakMB }) => peakMB);
    assert(a === null && b! > 10 && b! < 200 && c! > 200, `${[a, b, c]}`);
  },
);
