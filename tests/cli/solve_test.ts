import { assert, assertEquals, assertMatch, assertStringIncludes } from "@std/assert";
import { arcwise, finished, inFolder, startArcwise } from "../support/command.ts";
import { COSTED, ENDLESS, SMALL, xcsp3 } from "./instances.ts";

const FREE = xcsp3(`<array id="x" size="[30]"> 0..10 </array>`, "");

Deno.test("solve --json prints one object, with symbols by name", async () => {
  const { code, stdout, stderr } = await arcwise(["solve", "-", "--json"], SMALL);
  const { stats, ...answer } = JSON.parse(stdout);
  assertEquals([code, stderr], [0, ""]);
  assertEquals(answer, {
    status: "sat",
    complete: true,
    solution: { "x[0]": 0, "x[1]": 1, y: -1, c: "blue" },
    objective: null,
    bound: null,
    solutions: 1,
  });
  const names = "variables constraints threads decisions failures checks validityChecks " +
    "readMs compileMs shaveMs searchMs";
  assertEquals(Object.keys(stats).sort(), names.split(" ").sort());
});

Deno.test("solve prints the competition's lines, which check accepts", () =>
  inFolder(async (folder) => {
    const out = `${folder}/answer`;
    assertEquals((await arcwise(["solve", "-", "--quiet", "--out", out], COSTED)).stdout, "");
    assertMatch(
      await Deno.readTextFile(out),
      /^(o \d\n)*o 1\ns OPTIMUM FOUND\nv <instantiation .*> 1 0 <.*\nd FOUND SOLUTIONS \d\n$/,
    );
    const { code, stdout } = await arcwise(["check", "-", out], COSTED);
    assertEquals([code, stdout], [0, "OK: the solution is valid, with cost 1\n"]);
  }));

Deno.test("solve --all and --solutions print each solution once", async () => {
  const { stdout } = await arcwise(["solve", "-", "--all"], COSTED);
  assertEquals(new Set(stdout.match(/^v .*/gm)).size, 6);
  assertStringIncludes(stdout, "s SATISFIABLE\nd FOUND SOLUTIONS 6\n");
  const some = JSON.parse(
    (await arcwise(["solve", "-", "--solutions=2", "--json"], COSTED)).stdout,
  );
  assertEquals([some.all.length, some.solutions, some.complete], [2, 2, false]);
});

Deno.test("solve --count is exact beyond 2^53", async () => {
  const { stdout } = await arcwise(["solve", "-", "--count", "--json", "--timeout", "20"], FREE);
  assertStringIncludes(stdout, `"solutions":${11n ** 30n},`);
});

for (const signal of ["SIGTERM", "SIGINT"] as const) {
  Deno.test(`solve flushes each bound, and answers ${signal} with the best solution`, async () => {
    const child = startArcwise(["solve", "-"], { stderr: "null" });
    await new Blob([ENDLESS]).stream().pipeTo(child.stdin);
    let stdout = "";
    for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
      if (stdout === "") child.kill(signal);
      stdout += text;
    }
    assertMatch(stdout, /^(o \d+\n)+s SATISFIABLE\nv <instantiation.*\nd FOUND.*\nd INCOMPLETE\n/);
    assertEquals((await child.status).code, 0);
  });
}

Deno.test("solve --timeout covers an input that never ends", async () => {
  const child = startArcwise(["solve", "-", "--json", "--timeout", "0.5"]);
  const { code, stdout } = await child.output();
  await child.stdin.close();
  const { status, complete, solution } = JSON.parse(new TextDecoder().decode(stdout));
  assertEquals([code, status, complete, solution], [0, "unknown", false, null]);
});

Deno.test("solve serves its time-out and SIGTERM after reading a compressed file", async () => {
  const { xz } = await import("@napi-rs/lzma");
  const packed = await xz.compress(new TextEncoder().encode(ENDLESS));
  for (const limit of [["--timeout", "1"], []]) {
    const child = startArcwise(["solve", "-", "--threads", "1", ...limit], { stderr: "null" });
    await new Blob([new Uint8Array(packed)]).stream().pipeTo(child.stdin);
    let stdout = "";
    for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) {
      if (stdout === "" && limit.length === 0) child.kill("SIGTERM");
      stdout += text;
    }
    assertMatch(stdout, /^d INCOMPLETE$/m);
    assertEquals((await child.status).code, 0);
  }
});

Deno.test("solve ends quietly when its reader goes away", async () => {
  const child = startArcwise(["solve", "-", "--all"]);
  await new Blob([FREE]).stream().pipeTo(child.stdin);
  for await (const bytes of child.stdout) if (bytes.length > 0) break;
  assertEquals([await new Response(child.stderr).text(), (await child.status).code], ["", 0]);
});

Deno.test("bad input and bad usage give exit 2 and one line", async () => {
  for (
    const [args, input, message] of [
      [["solve", "absent.xml"], "", "absent.xml: no such file"],
      [["solve", "-"], SMALL.replace("lt(y,", "lt(z,"), "stdin:4: "],
      [["solve", "-", "--count", "--all"], SMALL, "--count and --all"],
      [["shave", "-", "--ac", "ac2001", "--residues", "2"], SMALL, "--residues means nothing"],
      [["slove"], "", "did you mean solve?"],
    ] as [string[], string, string][]
  ) {
    const { code, stdout, stderr } = await finished(startArcwise(args), input);
    assertEquals([code, stdout], [2, ""]);
    assertMatch(stderr, /^arcwise: .*\n$/);
    assertStringIncludes(stderr, message);
  }
});

Deno.test("an unsupported input gives exit 3 and the feature", async () => {
  const { code, stdout, stderr } = await arcwise(
    ["solve", "-"],
    xcsp3(`<var id="r" type="real"> [0,1] </var>`, ""),
  );
  assertEquals([code, stdout], [3, "s UNSUPPORTED\n"]);
  assert(stderr.includes("real"), stderr);
});
