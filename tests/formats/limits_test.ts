/**
 * Each stated limit, at its value and one past it. The limits that take gigabytes to reach are
 * lowered for the test, unless ARCWISE_FULL_LIMITS is set.
 */

import { assertEquals } from "@std/assert";
import { type Limit, LIMITS } from "../../src/formats/limits.ts";
import { violationOf } from "../../src/model/check.ts";
import { constraintText } from "../../src/model/constraint_text.ts";
import { MAX_VALUE } from "../../src/model/ranges.ts";
import { MAX_DEPTH } from "../../src/model/term.ts";
import { array, assertRefused, read, written, xcsp3 } from "./support.ts";

const X = array("[2]", "0 1");
const FULL = Boolean(Deno.env.get("ARCWISE_FULL_LIMITS"));

const sum = (list: string) => `<sum><list>${list}</list><condition>(ge,0)</condition></sum>`;
const group = (template: string, args: string) =>
  `<group><intension>${template}</intension><args>${args}</args></group>`;

/** An expression of `depth` operators whose value is that of `leaf`, where that is 0 or 1. */
function nested(depth: number, leaf: string): string {
  const layers = [["abs(", ")"], ["min(", ",1)"], ["or(", ",0)"], ["if(1,", ",0)"], [
    "add(",
    ",0)",
  ]];
  let text = leaf;
  for (let i = 0; i < depth; i++) text = layers[i % layers.length].join(text);
  return text;
}

const SIZED: Record<Limit, (size: number) => string> = {
  bytes: (size) => xcsp3(X).padEnd(size),
  variables: (size) => xcsp3(array(`[${size - 1}]`, "0 1") + '<var id="y">0</var>'),
  dimensions: (size) => xcsp3(array("[1]".repeat(size), "0 1")),
  constraints: (size) => xcsp3(X, `<slide><list>0x${size}</list><intension>%0</intension></slide>`),
  "terms in a list": (size) => xcsp3(X, sum(`x[0] 0x${size - 1}`)),
  terms: (size) => xcsp3(X, sum(`0x${Math.floor(size / 20)}`).repeat(20) + sum(`0x${size % 20}`)),
  "levels of XML elements": (size) =>
    xcsp3(X, "<block>".repeat(size - 2) + "</block>".repeat(size - 2)),
  "levels of brackets": (size) => `solve :: ${"f(".repeat(size)}${")".repeat(size)} satisfy;`,
};

for (const [limit, make] of Object.entries(SIZED) as [Limit, typeof SIZED.bytes][]) {
  Deno.test(`readInstance takes the most ${limit}, and names the limit one past it`, async () => {
    const stated = LIMITS[limit];
    const size = FULL ? stated : Math.min(stated, 5000);
    Object.assign(LIMITS, { [limit]: size });
    try {
      await read(make(size));
      await assertRefused(make(size + 1), new RegExp(`past the limit of [\\d,]+ ${limit}$`));
    } finally {
      Object.assign(LIMITS, { [limit]: stated });
    }
  });
}

Deno.test("readInstance takes the largest values and integers, and no larger", async () => {
  for (const sign of ["", "-"]) {
    const domain = (value: number) => xcsp3(array("[1]", `${sign}${value}`));
    const constant = (value: number) => xcsp3(X, `<intension>ne(x[0],${sign}${value})</intension>`);
    assertEquals(Math.abs((await read(domain(MAX_VALUE))).variables[0].domain[0]), MAX_VALUE);
    await assertRefused(domain(MAX_VALUE + 1), /limit of ±2147483646/);
    assertEquals(violationOf(await read(constant(2 ** 53 - 1)), [0, 0]), undefined);
    await assertRefused(constant(2 ** 53), /limit of ±\(2\^53 - 1\)/);
  }
});

Deno.test("the deepest expression is read, checked, shown and written", async () => {
  const half = MAX_DEPTH / 2;
  const plain = (depth: number) => `<intension>eq(${nested(depth - 1, "x[0]")},1)</intension>`;
  const template = (depth: number) => `eq(${nested(depth - 1, "%0")},1)`;
  for (const deepest of [plain(MAX_DEPTH), group(template(half), nested(half, "x[0]"))]) {
    const instance = await read(xcsp3(X, deepest));
    for (const each of [instance, await read(written(instance))]) {
      assertEquals(violationOf(each, [1, 0]), undefined);
      assertEquals(violationOf(each, [0, 0])?.endsWith("is violated: x[0] = 0"), true);
    }
    assertEquals(constraintText(instance.constraints[0]).includes("…"), true);
  }
  await assertRefused(xcsp3(X, plain(MAX_DEPTH + 1)), /limit of 1000 nested/);
  await assertRefused(xcsp3(X, group(template(half + 1), "x[0]")), /limit of 500 nested/);
  await assertRefused(xcsp3(X, group("%0", nested(half + 1, "x[0]"))), /limit of 500 nested/);
});

Deno.test("writeXcsp3 keeps a run of deep expressions within a group's limit", async () => {
  const twice = `<intension>eq(${nested(700, "x[0]")},1)</intension>`.repeat(2);
  assertEquals((await read(written(await read(xcsp3(X, twice))))).constraints.length, 2);
});
