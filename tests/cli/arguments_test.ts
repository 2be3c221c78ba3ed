import { assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { parseCall } from "../../src/cli/arguments.ts";
import { helpOf } from "../../src/cli/help.ts";
import { jsonOf } from "../../src/cli/json.ts";
import { command as solve } from "../../src/cli/solve.ts";
import { flagOf } from "../../src/jobs/option_table.ts";
import { UsageError } from "../../src/model/errors.ts";

Deno.test("parseCall() gives typed options, and operands as they were written", () => {
  const line = "--json 007 --seed -3 --timeout=.5 --var-order dom,ddeg --out - --k 2 --k 2";
  const { operands, options } = parseCall(solve, line.split(" "));
  assertEquals(operands, ["007"]);
  assertEquals(options, {
    json: true,
    seed: -3,
    timeout: 0.5,
    varOrder: "dom,ddeg",
    out: "-",
    k: 2,
  });
  assertEquals(parseCall(solve, ["--", "-odd.xml"]).operands, ["-odd.xml"]);
});

Deno.test("parseCall() passes on what follows -- to a command that takes it", () => {
  const call = parseCall({ ...solve, rest: "MORE" }, ["f", "--", "-p", "long"]);
  assertEquals([call.operands, call.rest], [["f"], ["-p", "long"]]);
});

Deno.test("parseCall() names the fault", () => {
  for (
    const [line, message] of [
      ["--json", "FILE is missing"],
      ["a b", "found also b"],
      ["f --thread 2", "unknown option --thread; did you mean --threads?"],
      ["f --constructor", "unknown option --constructor"],
      ["f --threads", "--threads needs a value"],
      ["f --threads --json", "--threads needs a value"],
      ["f --threads 0", "--threads takes an integer from 1 to 1024, found 0"],
      ["f --threads 1.5", "found 1.5"],
      ["f --threads 0x2", 'found "0x2"'],
      ["f --timeout -1", "--timeout takes a number from 0 up"],
      ["f --timeout 1e999", "found Infinity"],
      ["f --seed 1 --seed 2", "--seed is given as both 1 and 2"],
      ["f --ac ac4", "--ac takes one of auto, ac3,"],
      ["f --var-order dom,", "--var-order takes a comma-separated list"],
    ]
  ) assertThrows(() => parseCall(solve, line.split(" ")), UsageError, message);
});

Deno.test("each command's help has its options, and its examples parse", async () => {
  const manual = await Deno.readTextFile(new URL("../../docs/commands.md", import.meta.url));
  for (const name of ["solve", "shave", "explain", "check", "convert", "generate"]) {
    const { command } = await import(`../../src/cli/${name}.ts`);
    for (const flag of Object.keys(command.options).map(flagOf)) {
      assertStringIncludes(helpOf(name, command), `  ${flag} `);
      assertStringIncludes(manual, `\`${flag}`);
    }
    for (const example of command.examples) {
      const [first, ...args] = example.split("| arcwise ").at(-1).split(" ");
      assertEquals(first, name);
      parseCall(command, args);
    }
  }
});

Deno.test("jsonOf() keeps every digit and the order of a map", () => {
  const value = { count: 10n ** 20n + 1n, names: new Map([["b", 1], ["2", 2]]), none: null };
  assertEquals(jsonOf(value), '{"count":100000000000000000001,"names":{"b":1,"2":2},"none":null}');
});
