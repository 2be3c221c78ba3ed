/**
 * The public names are listed in api.txt. Each is a promise: a line may gain words, and the file
 * lines, but nothing in it may go.
 */

import { assertEquals } from "@std/assert";
import type { Command } from "../src/cli/command.ts";
import * as keys from "../src/experiments/plan/keys.ts";
import { COLUMN_NAMES, STATUSES } from "../src/experiments/results/row.ts";
import { FAMILIES } from "../src/generators/mod.ts";
import { flagOf } from "../src/jobs/option_table.ts";
import { arcwise, finished, ROOT, startDeno } from "./support/command.ts";

const EXAMPLE = `<instance format="XCSP3" type="COP">
  <variables><var id="x">0</var></variables>
  <objectives combination="lexico"><minimize>x</minimize><maximize>x</maximize></objectives>
</instance>`;

/** The members and the string literals of a declaration, as `deno doc` describes it. */
function wordsIn(node: unknown, key = ""): string[] {
  if (typeof node !== "object" || node === null) return [];
  if (Array.isArray(node)) return node.flatMap((item) => wordsIn(item, key));
  const { name, string, repr, kind, optional } = node as Record<string, unknown>;
  if (key === "extends") return [`+${repr}`];
  if (kind === "string") return [`"${string}"`];
  const own = key === "properties" || key === "methods" ? [`${name}${optional ? "?" : ""}`] : [];
  return [...own, ...Object.entries(node).flatMap(([key, part]) => wordsIn(part, key))];
}

async function libraryLines() {
  const { stdout } = await finished(startDeno(["doc", "--json", `${ROOT}mod.ts`]));
  const [{ symbols }] = Object.values<{ symbols: { name: string; declarations: unknown }[] }>(
    JSON.parse(stdout).nodes,
  );
  return symbols.map(({ name, declarations }) => lineOf(`library ${name}`, wordsIn(declarations)));
}

async function flagLines(name: string) {
  const { options }: Command = (await import(`../src/cli/${name}.ts`)).command;
  return Object.entries(options).map(([key, option]) =>
    lineOf(`${name} ${flagOf(key)}`, option.type === "string" && option.choices || [option.type])
  );
}

async function jsonLine(command: string, ...args: string[]) {
  const { stdout } = await arcwise([command, "-", "--json", ...args], EXAMPLE);
  const { stats = {}, ...others } = JSON.parse(stdout);
  const fields = [...Object.keys(others), ...Object.keys(stats).map((key) => `stats.${key}`)];
  return lineOf(`${command} JSON`, fields);
}

function lineOf(title: string, words: readonly string[]) {
  return [`${title}:`, ...[...new Set(words)].sort()].join(" ");
}

Deno.test("the library, the flags, the JSON and a sweep's files have the promised names", async () => {
  const commands = ["solve", "shave", "explain", "check", "convert", "generate", "sweep", "report"];
  const { RUN_AXES, ...tables } = keys;
  const lines = [
    ...await libraryLines(),
    ...(await Promise.all(commands.map(flagLines))).flat(),
    await jsonLine("solve", "--all"),
    await jsonLine("shave", "--domains"),
    await jsonLine("explain"),
    lineOf("generate FAMILY", FAMILIES),
    ...Object.entries({ ...tables, ...RUN_AXES })
      .map(([name, table]) => lineOf(`plan ${name.toLowerCase()}`, Object.keys(table))),
    lineOf("results.csv columns", COLUMN_NAMES),
    lineOf("results.csv status", STATUSES),
  ];
  const promised = await Deno.readTextFile(`${ROOT}tests/api.txt`);
  assertEquals(lines.sort(), promised.trimEnd().split(/\r?\n/));
});
