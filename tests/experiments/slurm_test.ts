/** `sweep --slurm`, against a real Slurm where there is one, and against scripts that act as one. */

import { assert, assertEquals, assertStringIncludes } from "@std/assert";
import { join } from "@std/path";
import { arcwise, finished, ROOT, startArcwise, startDeno } from "../support/command.ts";
import { rowsOf, runPlan, testInFolder, timeless, writePlan } from "./support.ts";

const PLAN = {
  instances: [{ generate: "model-b", n: 5, d: 3, density: 0.7, tightness: [0.2, 0.5], samples: 5 }],
  runs: [{ search: "mac", ac: ["ac3", "ac3d"], countChecks: true }, { count: true }, {
    command: "shave",
  }],
  timeout: 60,
};

const LARGE = {
  instances: [{ generate: "model-b", n: 4, d: 2, e: 2, tightness: 0.25, samples: 1002 }],
  runs: [{}],
};

/** The environment in which Slurm's commands are these shell scripts. */
function actingSlurm(folder: string, scripts: Record<string, string>) {
  for (const [name, text] of Object.entries({ sbatch: "", squeue: "", scontrol: "", ...scripts })) {
    Deno.writeTextFileSync(join(folder, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
  }
  return { env: { PATH: `${folder}:${Deno.env.get("PATH")}` } };
}

testInFolder("--slurm submits what is missing, and gives the same rows", async (folder) => {
  await runPlan(folder, PLAN);
  const out = "it's 100% odd";
  await runPlan(folder, PLAN, { share: { index: 2, count: 3 } }, out);
  const words = ["sweep", join(folder, "plan.json"), "--out", join(folder, out), "--slurm", "3"];
  const first = await arcwise([...words, "--", "--wait", "--time=5", "--array=%2"]);
  assertEquals(first.code, 0, first.stderr);
  assertStringIncludes(first.stdout, "1 of 3 shares done, 0 running, 2 to submit");
  assertEquals([...Deno.readDirSync(join(folder, out, "slurm"))].length, 3);
  assertEquals(timeless(rowsOf(folder, out)), timeless(rowsOf(folder)));
  assertStringIncludes((await arcwise(words)).stdout, "3 of 3 shares done");
}, !Deno.env.get("ARCWISE_SLURM"));

testInFolder(
  "--slurm --dry-run shows the call of sbatch, with the user's options last",
  async (folder) => {
    const words = ["sweep", writePlan(folder, PLAN), "--out", folder, "--slurm", "12", "--dry-run"];
    const { stdout: text } = await finished(
      startArcwise([...words, "--", "-p", "long queue"], actingSlurm(folder, {})),
    );
    assertStringIncludes(text, "40 runs: 10 instances x 4 configurations");
    assertStringIncludes(text, "sbatch --job-name=arcwise --array=1-12 ");
    assertStringIncludes(text, `-p 'long queue' ${folder}/slurm/job-1-of-12.sh`);
  },
);

testInFolder("Slurm takes 1,002 shares, and is not given them twice", async (folder) => {
  const words = ["sweep", writePlan(folder, LARGE), "--out", folder, "--slurm", "1002"];
  const name = `--name=held-${Deno.pid}`;
  try {
    const first = await arcwise([...words, "--", "--hold", name.replace("name", "job-name")]);
    assertEquals(first.code, 0, first.stderr);
    assertStringIncludes((await arcwise(words)).stdout, "1002 queued, 0 to submit");
  } finally {
    await new Deno.Command("scancel", { args: [name] }).output();
  }
}, !Deno.env.get("ARCWISE_SLURM"));

testInFolder("--slurm keeps within MaxArraySize, and leaves queued shares out", async (folder) => {
  const slurm = actingSlurm(folder, {
    scontrol: "echo 'MaxArraySize            = 6'",
    squeue: `echo '2 ${folder}/slurm/job-6-of-12.sh'; echo '1 /other/slurm/job-1-of-12.sh'`,
    sbatch: 'echo "$2"',
  });
  const words = ["sweep", writePlan(folder, PLAN), "--out", folder, "--slurm"];
  const { stdout } = await finished(startArcwise([...words, "12", "--", "--array=%7"], slurm));
  assertEquals(stdout.trimEnd().split("\n"), [
    "0 of 12 shares done, 0 running, 1 queued, 11 to submit",
    "--array=1-5%2",
    "--array=1,3-5%2",
    "--array=1-2%2",
  ]);
  const env = { SLURM_ARRAY_TASK_ID: "2" };
  await new Deno.Command("sh", { args: [join(folder, "slurm/job-11-of-12.sh")], env }).output();
  assert(Deno.statSync(join(folder, "results-12-of-12.csv")).isFile);
  const other = await finished(startArcwise([...words, "5"], slurm));
  assertStringIncludes(other.stderr, "still holds tasks of --slurm 12");
});

testInFolder(
  "the job's script names the module that was run, also a remote one",
  async (folder) => {
    const server = Deno.serve(
      { hostname: "127.0.0.1", port: 0, onListen() {} },
      ({ url }) =>
        new Response(Deno.readTextFileSync(join(ROOT, new URL(url).pathname)), {
          headers: {
            "content-type": `application/${url.endsWith(".json") ? "json" : "typescript"}`,
          },
        }),
    );
    try {
      const main = `http://127.0.0.1:${server.addr.port}/src/cli/main.ts`;
      const deno = [
        "run",
        "-qA",
        "--no-lock",
        "--reload=" + new URL(main).origin,
        "-c",
        `${ROOT}deno.json`,
        main,
      ];
      const words = ["sweep", writePlan(folder, PLAN), "--out", folder, "--slurm", "2"];
      const { code, stderr } = await finished(
        startDeno([...deno, ...words], actingSlurm(folder, {})),
      );
      assertEquals(code, 0, stderr);
      const script = Deno.readTextFileSync(join(folder, "slurm/job-1-of-2.sh"));
      assertStringIncludes(script, ` ${main} sweep `);
    } finally {
      await server.shutdown();
    }
  },
);
