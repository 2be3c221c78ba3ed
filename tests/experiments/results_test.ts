import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { join } from "@std/path";
import { Buffer } from "node:buffer";
import { Appender } from "../../src/experiments/results/appender.ts";
import { HEADER, linesOf, valueOf } from "../../src/experiments/results/cells.ts";
import { Folder } from "../../src/experiments/results/folder.ts";
import { holderOf, Lock } from "../../src/experiments/results/lock.ts";
import { hostName } from "../../src/experiments/results/machine.ts";
import { rowsIn } from "../../src/experiments/results/reader.ts";
import { InputError, UsageError } from "../../src/model/errors.ts";
import { AWKWARD_NAME, rowWith, testInFolder } from "./support.ts";

const ROWS = [
  rowWith({ status: "optimal", objective: -7, ms: 1234.56, checks: 1234567, tightness: 0.125 }, 1),
  rowWith({ status: "unknown", complete: false, solutions: "123456789012345678901234" }, 2),
];
const TEXT = HEADER + linesOf(ROWS);

function append(file: string, rows = ROWS) {
  const appender = new Appender(file);
  appender.appendRows(rows);
  appender.close();
}

testInFolder("a cell that looks like a formula is written as text, and read back", (folder) => {
  const names = [AWKWARD_NAME, "+1", "-a", "@SUM(A1)", "'=b", "'c", 'é;"ü"'];
  const rows = names.map((instance) => rowWith({ instance, objective: -1 }));
  const file = join(folder, "results.csv");
  append(file, rows);
  const lines = Deno.readTextFileSync(file).split("\r\n");
  assert(lines[1].startsWith(`"'=1+1,""<b>.xml",`));
  assert(lines.every((line) => !/^"?[=+\-@]/.test(line)));
  assertStringIncludes(lines[1], ",-1,");
  assertEquals([...rowsIn(file)], rows);
});

testInFolder("a file that is cut at any byte loses only its torn row, and is mended", (folder) => {
  const file = join(folder, "results.csv");
  const rows = [ROWS[0], rowWith({ instance: 'é, "ü"', message: "a\nb" }, 2)];
  const bytes = Buffer.from(HEADER + linesOf(rows));
  const ends = [HEADER.length + linesOf([rows[0]]).length - 2, bytes.length - 2];
  for (let length = 0; length <= bytes.length; length += length > 20 && length < 280 ? 13 : 1) {
    Deno.writeFileSync(file, bytes.subarray(0, length));
    const kept = [...rowsIn(file)];
    assertEquals(kept.length, ends.filter((end) => end <= length).length, `${length} bytes`);
    append(file, rows.slice(kept.length));
    assertEquals(Deno.readTextFileSync(file), bytes.toString(), `${length} bytes`);
  }
});

testInFolder("rowsIn() reads what a spreadsheet saves", (folder) => {
  const file = join(folder, "results.csv");
  const european = TEXT.replaceAll(",", ";").replaceAll(".", ",").replace("1234567;", "1.234.567;")
    .replace(";true;", ";WAHR;");
  const variants = [
    `\ufeff${TEXT}`,
    TEXT.replace("status", '"Status"').replace("readMs", "Read ms"),
    TEXT.replaceAll("\r\n", "\n").trimEnd(),
    TEXT.replaceAll("\r\n", "\r"),
    `sep=;\r\n${european.replaceAll("\r\n", "\r\n;;;\r\n\r\n")}`,
    `My results\n\n${TEXT.replaceAll(",", "\t")}`,
    TEXT.replace("1234567,", '"1,234,567",').replace("1234.56", '"1,234.56"'),
    TEXT.replace(/^(?=.)/gm, '"a\r\nnote",'.replace(/\r/, "")).replace('"a\nnote"', "notes"),
    Buffer.from(`\ufeff${TEXT}`, "utf16le"),
  ];
  for (const variant of variants) {
    Deno.writeFileSync(file, Buffer.from(variant));
    assertEquals([...rowsIn(file)], ROWS, String(variant));
  }
});

testInFolder("rowsIn() names the line and the cause of what it cannot read", (folder) => {
  const file = join(folder, "results.csv");
  const faults = [
    [TEXT.replace("1234.56", "12. Mär"), ':2: ms: expected a number, found "12. Mär"'],
    [TEXT.replace("unknown", "perhaps"), ":3: status: expected one of"],
    [TEXT.replace("1234.56", "1234,56"), ":2: no valid key: this line has 40 cells"],
    [TEXT.replace(",key", ""), ":1: the header lacks the column key"],
    [TEXT.replace("optimal", '"optimal'), ":2: a quote is never closed"],
    [linesOf(ROWS), "no header line"],
  ];
  for (const [text, message] of faults) {
    Deno.writeTextFileSync(file, text);
    assertThrows(() => [...rowsIn(file)], InputError, message);
  }
  Deno.writeFileSync(file, Buffer.from(TEXT.replace("\ni,", "\né,"), "latin1"));
  assertThrows(() => [...rowsIn(file)], InputError, ":2: instance: expected UTF-8");
  assertThrows(() => valueOf("ms", "1,234", ","), UsageError, "either thousands or decimals");
  assertThrows(() => valueOf("ms", "1,234", "\t"), UsageError, "either thousands or decimals");
  assertThrows(() => valueOf("ms", "1.234", ";"), UsageError, "either thousands or decimals");
  assertEquals(valueOf("ms", "1,234", ";"), 1.234);
  assertThrows(() => valueOf("solutions", "n/a", ","), UsageError, "expected a count");
  const counts = ["92.0", "14,200", "14.200", "1.000.000", "1,2E+20"];
  assertEquals(counts.map((cell) => valueOf("solutions", cell, ";")), [
    "92",
    "14200",
    "14200",
    "1000000",
    "1,2E+20",
  ]);
});

testInFolder("Appender keeps a copy of an edited file, and goes on in its own form", (folder) => {
  const file = join(folder, "results.csv");
  const edited = (HEADER + linesOf([ROWS[0]])).replaceAll(",", ";").replaceAll("\r\n", ";mine\r\n");
  Deno.writeTextFileSync(file, edited);
  append(file, [ROWS[1]]);
  assertEquals(Deno.readTextFileSync(file), TEXT);
  assertEquals(Deno.readTextFileSync(join(folder, "results.edited-1.csv")), edited);
});

testInFolder(
  "Folder.merge() moves each row once, and leaves a running share alone",
  async (path) => {
    const running = join(path, "results-2-of-2.csv");
    append(join(path, "results.csv"), [ROWS[0]]);
    append(join(path, "results-1-of-2.csv"));
    append(running, [rowWith({}, 3)]);
    Deno.mkdirSync(join(path, "locks"));
    Deno.writeTextFileSync(join(path, "locks/results-2-of-2.csv@elsewhere@1"), "");
    const folder = new Folder(path);
    await folder.merge();
    assertEquals(Deno.readTextFileSync(join(path, "results.csv")), TEXT);
    assertEquals([...folder.rows()], [rowWith({}, 3), ...ROWS]);
  },
);

testInFolder(
  "Folder.merge() keeps a second row of a run that says something else",
  async (path) => {
    const cut = rowWith({ status: "sat", complete: false, solutions: "5" });
    const whole = rowWith({ status: "sat", solutions: "9" });
    append(join(path, "results.csv"), [cut]);
    append(join(path, "results-1-of-2.csv"), [whole, { ...whole, ms: 2 }]);
    const folder = new Folder(path);
    await folder.merge();
    assertEquals([...folder.rows()], [cut, whole]);
  },
);

testInFolder("Lock yields to a live claim, and clears a silent one", async (folder) => {
  const file = join(folder, "results.csv");
  Deno.mkdirSync(join(folder, "locks"));
  for (const host of [hostName(), "elsewhere"]) {
    const claim = join(folder, `locks/results.csv@${host}@${Deno.ppid}`);
    Deno.writeTextFileSync(claim, "");
    assertStringIncludes(await Lock.take(file) as string, `process ${Deno.ppid}`);
    Deno.utimeSync(claim, 0, 0);
  }
  const lock = await Lock.take(file) as Lock;
  assertEquals(holderOf(file), `process ${Deno.pid}`);
  lock.confirm();
  lock.release();
  assertEquals([...Deno.readDirSync(join(folder, "locks"))], []);
  assertThrows(() => lock.confirm(), InputError, "taken over");
});
