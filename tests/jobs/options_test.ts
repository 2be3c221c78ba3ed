import { assertEquals, assertThrows } from "@std/assert";
import { flagOf, schemaOf } from "../../src/jobs/option_table.ts";
import { checkShaveSettings, checkSolveSettings, SOLVE_OPTIONS } from "../../src/jobs/options.ts";
import { UsageError } from "../../src/model/errors.ts";
import { AC_NAMES } from "../../src/runtime/settings.ts";

Deno.test("checkSolveSettings() takes each option with exactly the algorithms that use it", () => {
  const named = AC_NAMES.slice(1);
  for (
    const [option, users] of [
      [{ arcOrder: "lex" }, named],
      [{ countChecks: true }, named],
      [{ countChecks: false }, AC_NAMES],
      [{ last: "save" }, ["ac6", "ac7"]],
      [{ residues: 2 }, ["ac3r", "ac3rm"]],
      [{ residuePolicy: "valid-min" }, ["ac3r", "ac3rm"]],
      [{ residueUpdate: "static" }, ["ac3r", "ac3rm"]],
      [{ residuePolicy: "valid-max", residueUpdate: "static" }, []],
    ] as [object, readonly string[]][]
  ) {
    for (const ac of AC_NAMES) {
      const raw = { ac, ...option };
      if (users.includes(ac)) assertEquals<object>(checkSolveSettings(raw), raw);
      else assertThrows(() => checkSolveSettings(raw), UsageError, "means nothing");
    }
  }
});

Deno.test("k and the orders need a level of shaving that uses them", () => {
  assertEquals(checkSolveSettings({ shave: "wksac", k: 2, seed: undefined }), {
    shave: "wksac",
    k: 2,
  });
  assertEquals(checkShaveSettings({ level: "inverse", valOrder: "lex" }).valOrder, "lex");
  assertThrows(() => checkSolveSettings({ k: 2 }, flagOf), UsageError, "unless --shave is wksac");
  assertThrows(() => checkShaveSettings({ k: 2 }), UsageError, "k means nothing unless level");
  assertThrows(() => checkShaveSettings({ varOrder: "dom" }), UsageError, "wksac or inverse");
  assertThrows(() => checkShaveSettings({ search: "mac" }), UsageError, "unknown option search");
});

Deno.test("the textbook search takes no second thread", () => {
  assertEquals(checkSolveSettings({ search: "mac", threads: 1 }), { search: "mac", threads: 1 });
  assertThrows(
    () => checkSolveSettings({ search: "mac", threads: 2 }, flagOf),
    UsageError,
    "--threads 2 means nothing with --search mac",
  );
});

Deno.test("schemaOf() says what the checks say", () => {
  assertEquals(schemaOf(SOLVE_OPTIONS.last).enum, ["save", "recompute"]);
  assertEquals(schemaOf(SOLVE_OPTIONS.threads).minimum, 1);
  const pattern = new RegExp(schemaOf(SOLVE_OPTIONS.varOrder).pattern as string);
  assertEquals(["dom/wdeg,lex", "dom,", "size"].map((keys) => pattern.test(keys)), [
    true,
    false,
    false,
  ]);
});
