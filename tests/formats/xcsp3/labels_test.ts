/** Ids, notes, classes and lines, from the file to the origins and back. */

import { assertEquals, assertStringIncludes } from "@std/assert";
import type { Instance } from "../../../src/model/instance.ts";
import { array, read, written, xcsp3 } from "../support.ts";

const TEXT = xcsp3(
  array("[3]", "0..2"),
  `<!-- <allDifferent> in a comment -->
  <allDifferent
    id="apart"> x[] </allDifferent>
  <block class="symmetry-breaking" note="a &lt; b">
    <group id="order" class="chain">
      <intension> le(%0,%1) </intension>
      <args> x[0] x[1] </args>
      <args> x[1] x[2] </args>
    </group>
    <extension note="first"><list>x[0] x[1]</list><supports>(0,1)</supports></extension>
  </block>
  <extension><list>x[1] x[2]</list><conflicts>(0,1)</conflicts></extension>`,
);

const labels = ({ constraints, origins }: Instance) =>
  constraints.map((_, i) => [origins[i]?.id, origins[i]?.note, origins[i]?.class]);

Deno.test("readXcsp3 gives each constraint, and each member of a group, its origin", async () => {
  for (const lineEnd of ["\n", "\r\n", "\r"]) {
    const instance = await read(TEXT.replaceAll("\n", lineEnd));
    assertEquals(instance.origins.map((origin) => origin?.line), [4, 9, 10, 12, 14]);
    assertEquals(labels(instance), [
      ["apart", undefined, undefined],
      ["order", "a < b", "symmetry-breaking chain"],
      ["order", "a < b", "symmetry-breaking chain"],
      [undefined, "first", "symmetry-breaking"],
      [undefined, undefined, undefined],
    ]);
  }
});

Deno.test("writeXcsp3 keeps labels, also on a subset of the constraints", async () => {
  const instance = await read(TEXT);
  for (const each of [instance, instance.subset([2, 3])]) {
    assertEquals(labels(await read(written(each))), labels(each));
  }
  assertStringIncludes(written(instance), '<group id="order" class="chain">');
});

Deno.test("writeXcsp3 notes an id that XCSP3 would refuse", async () => {
  const instance = await read(TEXT);
  instance.origins.splice(0, 5, { id: "a senior" }, { id: "x" }, { id: "c" }, { id: "c" });
  assertEquals(labels(await read(written(instance))).map(([id, note]) => [id, note]), [
    [undefined, "a senior"],
    [undefined, "x"],
    ["c", undefined],
    [undefined, "c"],
    [undefined, undefined],
  ]);
});

Deno.test("the notes of variables and arrays are written again", async () => {
  const declared =
    '<var id="y" note="a &lt; b">0 1</var><array id="x" note="rows" size="[2]">0 1</array>';
  const text = await written(await read(xcsp3(declared, "<allDifferent>x[] y</allDifferent>")));
  assertStringIncludes(text, '<var id="y" note="a &#60; b">');
  assertStringIncludes(text, '<array id="x" note="rows" size="[2]">');
});
