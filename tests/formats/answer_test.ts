import { assertEquals, assertThrows } from "@std/assert";
import { parseAnswer, readInstantiation } from "../../src/formats/answer.ts";
import { instantiationWriter } from "../../src/formats/xcsp3/instantiation.ts";
import { InputError } from "../../src/model/errors.ts";
import { array, read, xcsp3 } from "./support.ts";

const instance = await read(xcsp3(
  array("[2][2]", "0..5") +
    '<array id="h" size="[3]"><domain for="h[0] h[2]">3..4</domain></array>' +
    '<var id="E" type="symbolic">red blue</var>',
  "<allEqual> x[0][] </allEqual>",
));

function valuesIn(list: string, values: string): number[] {
  const text = `<instantiation>\n<list>${list}</list>\n<values>${values}</values></instantiation>`;
  return [...readInstantiation(instance, parseAnswer(text)).values];
}

Deno.test("parseAnswer takes the last of each kind of line, through colours and comments", () => {
  const answer = parseAnswer([
    "\x1b[32mo 12\x1b[0m  ham=3",
    "v <instantiation><list>x[][]</list><values>1x4</values></instantiation>",
    "o -1,500",
    "\x1b[1;32ms OPTIMUM FOUND\x1b[0m",
    "v <instantiation id='sol2' type='optimum' cost='-1500'>",
    "c <list> not this </list>",
    "v   <list> x[][] </list> <values> 0x2",
    "v 5 4 </values>",
    "v </instantiation>",
    "d FOUND SOLUTIONS 2",
    "v <instantiation> <list> x[",
  ].join("\r\n"));
  assertEquals([answer.status, answer.bound, answer.solutions], ["optimal", -1500, 2]);
  const { values, cost } = readInstantiation(instance, answer);
  assertEquals([[...values], cost], [[0, 0, 5, 4, 3, 3, 0], -1500]);
  assertEquals(parseAnswer("c hello\ns UNSATISFIABLE\n"), { status: "unsat" });
});

Deno.test("readInstantiation takes holes starred or skipped, and fills only free variables", () => {
  assertEquals(valuesIn("x[][] h[] E", "1 *x3 4 * 4 blue"), [1, NaN, 0, 0, 4, 4, 1]);
  assertEquals(valuesIn("h[] x[0][] E_1", "3 4 2x2 blue"), [2, 2, 0, 0, 3, 4, 1]);
});

Deno.test("readInstantiation refuses what fits no variable", () => {
  assertThrows(() => valuesIn("y", "1"), InputError, ':2: unknown variable "y"');
  assertThrows(
    () => valuesIn("x[][]", "1 2"),
    InputError,
    ":3: there are 2 values for 4 variables",
  );
  assertThrows(() => valuesIn("E E", "red blue"), InputError, "E is given two values");
  assertThrows(
    () => readInstantiation(instance, parseAnswer("s UNKNOWN")),
    InputError,
    "no <instantiation>",
  );
  assertThrows(
    () => readInstantiation(instance, parseAnswer("v <instantiation>")),
    InputError,
    "cut short",
  );
});

Deno.test("instantiationWriter writes whole arrays compactly, and symbols by name", () => {
  assertEquals(
    instantiationWriter(instance)([1, 1, 2, 3, 4, 3, 1], -7),
    '<instantiation type="solution" cost="-7"> <list> x[][] h[0] h[2] E </list> ' +
      "<values> 1 1 2 3 4 3 blue </values> </instantiation>",
  );
});
