import { assert, assertEquals, assertMatch } from "@std/assert";
import { readModel, shave, solve } from "../../mod.ts";
import { finished, ROOT, startDeno } from "../support/command.ts";

/** The lines that a script prints. It must also end by itself, with no worker left over. */
async function linesOf(script: string) {
  const { code, stdout, stderr } = await finished(startDeno(["run", "-qR", ROOT + script]));
  assertEquals([code, stderr], [0, ""]);
  return stdout.trimEnd().split("\n");
}

Deno.test("example: queens", async () => {
  const lines = await linesOf("examples/queens.ts");
  assertEquals(lines.pop(), "92 solutions");
  assertEquals(new Set(lines.map((line) => line.indexOf("Q"))).size, 8);
});

Deno.test("example: sudoku", async () => {
  const rows = (await linesOf("examples/sudoku.ts")).map((line) => line.split(" "));
  const [clues, solved] = [rows.slice(1, 10).flat(), rows.slice(11)];
  assert(clues.filter((clue) => clue !== ".").length < 35);
  assert(solved.flat().every((cell, i) => clues[i] === "." || clues[i] === cell));
  for (const line of [...solved, ...solved.map((_, j) => solved.map((row) => row[j]))]) {
    assertEquals(line.toSorted().join(), "1,2,3,4,5,6,7,8,9");
  }
});

Deno.test("example: timetable", async () => {
  const lines = await linesOf("examples/timetable.ts");
  assertEquals(lines.pop(), "6 lessons in the last hour (optimal)");
  assertEquals(lines.filter((line) => line.includes("maths")).length, 12);
  assertEquals(lines.filter((line) => /Wed.*art|Mon.*science|Fri.*English/.test(line)), []);
});

Deno.test("example: frequencies", async () => {
  const [band, channels] = (await linesOf("examples/frequencies.ts")).slice(-2);
  assertMatch(channels, /^optimal: channels( \d+){10}$/);
  assertEquals(band, `found a band of ${Math.max(...channels.match(/\d+/g)!.map(Number))}`);
});

Deno.test("example: roster", async () => {
  const [mended, conflict] = (await linesOf("examples/roster.ts")).slice(-2);
  assertMatch(mended, /^after a sick day, [2-6] cells change$/);
  assertEquals(conflict, "no roster: cover on Mon, Cleo away, Dev away, Eve away, Finn away");
});

Deno.test("example: shop", async () => {
  const lines = await linesOf("examples/shop.ts");
  assertEquals([lines.length, lines.pop()], [13, "optimal: done at 19"]);
});

Deno.test("example: routes", async () => {
  const lines = await linesOf("examples/routes.ts");
  assertEquals(lines.pop(), "optimal: 83 km");
  assertEquals(lines.join().match(/\d/g)!.sort().join(""), "123456");
});

Deno.test("example: configurator", async () => {
  assertEquals(await linesOf("examples/configurator.ts"), [
    'Chosen: {"frame":["city"],"drive":["belt"],"gears":["8"],"motor":[false]} from 920 to 920',
    "No motor, because of budget, drive, gears, the budget",
    'Without a budget: {"frame":["city","cargo"],"drive":["belt"],"gears":["8"],"motor":[false,true]} from 920 to 2520',
    'The cheapest: {"frame":"city","drive":"belt","gears":"8","motor":false,"childSeat":true,"budget":1500}',
  ]);
});

Deno.test("example: the radio links are what their script makes, and SAC beats AC on them", async () => {
  const path = `${ROOT}examples/radio_links.xml`;
  const made = await linesOf("tools/make_radio_links.ts");
  assert(`${made.join("\n")}\n` === await Deno.readTextFile(path), "the file is stale");
  const model = await readModel(path);
  assert((await shave(model)).removed > (await shave(model, { level: "ac" })).removed);
  assertEquals((await solve(model, { shave: "sac" })).status, "sat");
});
