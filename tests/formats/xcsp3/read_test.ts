import { assert, assertEquals, assertMatch, assertRejects } from "@std/assert";
import { objectiveOf } from "../../../src/model/check.ts";
import { UnsupportedError } from "../../../src/model/errors.ts";
import { optimumOf } from "../../support/brute_force.ts";
import { XCSP3_CASES } from "../samples.ts";
import { array, assertRefused, count, read, written, xcsp3 } from "../support.ts";

const X = array("[3]", "0..2");

Deno.test("readXcsp3 gives each form of each constraint its number of solutions", async () => {
  const wrong = [];
  for (const [variables, constraints, solutions] of XCSP3_CASES) {
    const found = await count(xcsp3(variables, constraints));
    if (found !== solutions) wrong.push(`${constraints}: ${found}, not ${solutions}`);
  }
  assertEquals(wrong, []);
});

Deno.test("readXcsp3 reads every form of objective", async () => {
  const cases: [string, number][] = [
    ["<minimize> sub(x[0],x[1]) </minimize>", -2],
    ["<maximize> x[1] </maximize>", 2],
    ['<maximize type="sum"><list>x[]</list><coeffs>1 2 -4</coeffs></maximize>', 5],
    ['<maximize type="product"> x[0..1] </maximize>', 2],
    ['<minimize type="maximum"> x[0] add(x[1],1) </minimize>', 1],
    ['<maximize type="minimum"><list> x[0] x[2] </list></maximize>', 1],
    ['<minimize type="nValues"> x[] 7 </minimize>', 4],
  ];
  for (const [objective, optimum] of cases) {
    const text = xcsp3(
      X,
      "<allDifferent>x[]</allDifferent>",
      `<objectives>${objective}</objectives>`,
    );
    assertEquals(optimumOf(await read(text)), optimum, objective);
  }
});

Deno.test("readXcsp3 reads lexicographic objectives, and writeXcsp3 keeps them", async () => {
  const instance = await read(xcsp3(
    X,
    "",
    '<objectives combination="lexico"><minimize>x[2]</minimize>' +
      '<maximize type="lex">x[0..1]</maximize></objectives>',
  ));
  for (const { objective, laterObjectives } of [instance, await read(written(instance))]) {
    assertEquals(
      [objective!, ...laterObjectives].map((
        each,
      ) => [each.direction, objectiveOf(each, [5, 6, 7])]),
      [["minimize", 7], ["maximize", 5], ["maximize", 6]],
    );
  }
});

Deno.test("readXcsp3 keeps names, shapes and the decision annotation", async () => {
  const instance = await read(
    xcsp3(array("[2][2]", "1"), "", "<annotations><decision>x[][1]</decision></annotations>"),
  );
  assertEquals(instance.arrays.get("x"), [2, 2]);
  assertEquals(instance.decisionHint?.map(({ name }) => name), ["x[0][1]", "x[1][1]"]);
});

Deno.test("readXcsp3 shares equal tables, automata and domains", async () => {
  const table = (list: string) =>
    `<extension><list>${list}</list><supports>(0,1)</supports></extension>`;
  const mdd = "<mdd><list>%...</list><transitions>(r,0,t)</transitions></mdd>";
  const args = "<args>x[0] x[1]</args><args>x[1] x[2]</args>";
  const { variables, constraints } = await read(xcsp3(
    `${X}<var id="y"> 0..2 </var>`,
    `<group>${table("%0 %1")}${args}</group>${
      table("y x[0]")
    }<group>${mdd}<args>y</args><args>x[0]</args></group>`,
  ));
  assertEquals(new Set(variables.map(({ domain }) => domain)).size, 1);
  const shared = constraints.map((each) =>
    "table" in each ? each.table : "automaton" in each && each.automaton
  );
  assertEquals([shared.length, new Set(shared).size], [5, 2]);
});

Deno.test("readXcsp3 reads a table that is longer than one step", async () => {
  const rows = Array.from({ length: 40_000 }, (_, i) => [i, i % 7 - 1, 2147483646 - i]);
  const text = rows.map((row, i) => `(${row})${i % 9 === 0 ? "\n" : ""}`).join("");
  const { constraints: [read1] } = await read(
    xcsp3(X, `<extension><list>x[]</list><supports>${text}</supports></extension>`),
  );
  assert(read1.kind === "extension");
  assertEquals(read1.table.cells, Int32Array.from(rows.flat()));
});

Deno.test("readXcsp3 names what it does not support", async () => {
  const cases: [string, RegExp][] = [
    [xcsp3('<var id="s" type="set"/>'), /set variables/],
    [xcsp3('<var id="r" type="real">[0,1]</var>'), /real variables/],
    [xcsp3('<var id="r">0..+infinity</var>'), /infinite/],
    [xcsp3(X, '<allEqual startIndex="1">x[]</allEqual>'), /attribute startIndex of <allEqual>/],
    [xcsp3(X, '<allEqual><list closed="true">x[]</list></allEqual>'), /closed of <list>/],
    [xcsp3('<var id="y" step="2">0..4</var>'), /attribute step of <var>/],
    [xcsp3(X, "<or><group/></or>"), /group inside <or>/],
    [xcsp3(X, "<mdd><list>x[0]</list><transitions>(r,≥1,t)</transitions></mdd>"), /condition/],
    [xcsp3(X, "<binPacking><list>x[]</list><sizes>x[]</sizes></binPacking>"), /variables as/],
    [
      xcsp3(X, "", '<objectives><maximize type="maximumArg">x[]</maximize></objectives>'),
      /objectives of type maximumArg/,
    ],
    [xcsp3(X, '<allEqual type="soft">x[]</allEqual>'), /soft/],
    [xcsp3(X, "<stretch/>"), /stretch/],
    [xcsp3(X, "<cumulative><machines/></cumulative>"), /machines/],
    [xcsp3(X, "<intension>eq(sqrt(x[0]),1)</intension>"), /sqrt/],
    [
      xcsp3(X, "", "<objectives><minimize>x[0]</minimize><maximize>x[1]</maximize></objectives>"),
      /multi-objective/,
    ],
    [xcsp3(X).replace('"CSP"', '"WCSP"'), /WCSP/],
  ];
  for (const [text, feature] of cases) {
    assertMatch((await assertRejects(() => read(text), UnsupportedError)).feature, feature);
  }
});

Deno.test("readXcsp3 gives the line and the cause of a fault", async () => {
  const constraints: [string, RegExp][] = [
    ["<intension>eq(x[0],z)</intension>", /^in:3: unknown variable "z"/],
    ["<intension>\n\nequ(x[0],1)</intension>", /^in:5: unknown operator "equ"/],
    ["<intension>sub(x[0])</intension>", /sub takes 2 operands, found 1/],
    ["<intension>eq(x[0],1</intension>", /expected "," or "\)", found nothing/],
    ["<intension>eq(x[0],1.5)</intension>", /expected an integer, found "1.5\)"/],
    ["<intension>eq(%0,1)</intension>", /outside a group/],
    ["<allEqual>x[1..3]</allEqual>", /index 1..3 is out of range for x, of size \[3\]/],
    ["<allEqual>x[0][0]</allEqual>", /one index for each dimension/],
    ["<allEqual>x</allEqual>", /x is an array/],
    ["<alldifferent>x[]</alldifferent>", /unknown constraint <alldifferent>/],
    ["<sum><list>x[]</list></sum>", /<sum> has no <condition>/],
    ["<sum><list>x[]</list><coefs/></sum>", /unexpected <coefs> in <sum>/],
    [
      "<sum><list>x[]</list><coeffs>1</coeffs><condition>(eq,1)</condition></sum>",
      /has 1 items, where 3/,
    ],
    [
      "<extension><list>x[]</list><supports>(0,0,0)\n(0,0)</supports></extension>",
      /^in:4: a tuple has 2 values/,
    ],
    ["<extension><list>x[]</list><supports>(0,0,a)</supports></extension>", /expected an integer/],
    ["<group><intension>eq(%0,%1)</intension>\n<args>x[0]</args></group>", /^in:4: %1 is used/],
    ["<mdd><list>x[]</list><transitions>(r,0,a)(a,0,a)(a,1,t)</transitions></mdd>", /cycle/],
    ["<allEqual>x[]</allequal>", /^in:3: malformed XML: expected <\/allEqual>/],
    ["<allEqual id=c>x[]</allEqual>", /^in:3: malformed XML: bad attributes/],
  ];
  for (const [constraint, message] of constraints) {
    await assertRefused(xcsp3(X, constraint), message);
  }
  await assertRefused(`${xcsp3(X)}<!-- a -->\n\nmore\ntext`, /^in:7: .* text after <\/instance>/);
  await assertRefused(xcsp3(X, "<not/>"), /^in:3: the number of constraints in <not> must be 1/);
  await assertRefused(xcsp3(X, "<element><value/><condition/></element>"), /cannot have both/);
  await assertRefused(xcsp3(X + X), /^in:2: x is declared twice/);
  await assertRefused(xcsp3('<var id="y">3..1</var>'), /3..1 is empty/);
  await assertRefused(xcsp3('<var id="y">1-3</var>'), /expected an integer, found "1-3"/);
  await assertRefused(xcsp3('<var id="y"/>'), /the domain is empty/);
  await assertRefused(xcsp3(X).slice(0, -30), /^in:3: the file ends inside/);
  await assertRefused(xcsp3(X).replace('"CSP"', '"COP"'), /has no <objectives>/);
  await assertRefused("<html></html>", /expected <instance>, found <html>/);
});
