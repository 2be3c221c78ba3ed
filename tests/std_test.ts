/** What the project relies on in `@std`. It passes with the stand-ins and with the real packages. */

import { assertEquals, assertThrows } from "@std/assert";
import { parseArgs } from "@std/cli/parse-args";
import { parse } from "@std/csv/parse";
import { stringify } from "@std/csv/stringify";
import { basename, toFileUrl } from "@std/path";

Deno.test("parse() reads quoted cells, skips empty lines and refuses a stray quote", () => {
  const text = '\ufeffa;"b;""c""\r\nd";\r\n\n""\n e ';
  assertEquals(parse(text, { separator: ";" }), [["a", 'b;"c"\nd', ""], [""], [" e "]]);
  for (const stray of ['a"b', '"a"b', '"a', '"a" ,b']) {
    assertThrows(() => parse(stray), SyntaxError);
  }
});

Deno.test("stringify() quotes only what must be quoted", () => {
  assertEquals(stringify([[" a ", "b,c", 'd"', ""]]), ' a ,"b,c","d""",\r\n');
  assertEquals(stringify([]), "");
});

Deno.test("parseArgs() gives a switch the word true or false, and no other", () => {
  const read = (line: string): unknown =>
    parseArgs(line.split(" "), {
      boolean: ["json"],
      string: ["_", "n"],
      collect: ["n"],
      unknown: (_, key) => {
        if (key !== undefined) throw new RangeError(key);
      },
    });
  assertEquals(read("--json 7 -n5 -n=6 -n 8"), { _: ["7"], json: true, n: ["5", "6", "8"] });
  assertEquals(read("--json false - -n -- -x"), { _: ["-", "-x"], json: false, n: [""] });
  assertThrows(() => read("--no-json"), RangeError, "no-json");
  assertThrows(() => read("-nx"), RangeError, "x");
});

Deno.test("a root has a name, and a relative path has no URL", () => {
  assertEquals([basename("/"), basename("a/b/"), basename("")], ["/", "b", ""]);
  assertThrows(() => toFileUrl("a"), TypeError);
});
