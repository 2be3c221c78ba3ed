import { assertEquals } from "@std/assert";
import type { Trail } from "../../src/engine/trail.ts";
import type { Arc } from "../../src/published/arcs/arc.ts";
import { ResidueStores } from "../../src/published/residues/residue_stores.ts";
import { utilityOf } from "../../src/published/residues/utilities.ts";
import type { AcSettings } from "../../src/runtime/settings.ts";

/**
 * Plays a script on a store of three, and returns its residues in the order in which they are
 * tried. `+a` adds `a`, `?a` looks for a residue when only `a` is valid, and a number sets both the
 * level of the search and the size of the other domain.
 */
function play(
  policy: NonNullable<AcSettings["residuePolicy"]>,
  update: NonNullable<AcSettings["residueUpdate"]>,
  script: string,
) {
  const trail = { depth: 0 };
  const stores = new ResidueStores(2, 3, utilityOf(policy, trail as Trail), update);
  let tried = "";
  let valid = "";
  const isValid = (tuple: number) => (tried += String.fromCharCode(tuple)).at(-1) === valid;
  const arc = { firstSlot: 0, isValid, otherSizes: () => trail.depth } as unknown as Arc;
  for (const step of [...script.split(" "), "?z"]) {
    if (step[0] === "+") stores.add(arc, 1, step.charCodeAt(1));
    else if (step[0] === "?") {
      [tried, valid] = ["", step[1]];
      assertEquals(stores.existValid(arc, 1), tried.endsWith(valid));
    } else trail.depth = Number(step);
  }
  return tried;
}

Deno.test("ResidueStores keeps the order of the paper's FIFO algorithms", () => {
  assertEquals(play("fifo", "static", "+a +b +c ?b"), "cba");
  assertEquals(play("fifo", "static", "+a +b +c ?a +d"), "dcb");
  assertEquals(play("fifo", "dynamic", "+a +b +c ?b"), "bca");
  assertEquals(play("fifo", "dynamic", "+a +b +c ?a +d"), "dac");
  assertEquals(play("fifo", "fully-dynamic", "+a +b +c ?b"), "bac");
  assertEquals(play("fifo", "fully-dynamic", "+a +b +c ?a"), "acb");
  assertEquals(play("fifo", "fully-dynamic", "+a +b +c ?z +d"), "dcb");
});

Deno.test("ResidueStores under lifo tries the oldest first, and keeps it", () => {
  assertEquals(play("lifo", "static", "+a +b +c +d"), "abc");
  assertEquals(play("lifo", "dynamic", "+a +b +c ?a +d"), "bca");
});

Deno.test("ResidueStores ranks by level or domain size, the newer first in a tie", () => {
  for (const measure of ["level", "dom"] as const) {
    const [min, max] = [`${measure}-min`, `${measure}-max`] as const;
    assertEquals(play(min, "static", "2 +a 5 +b 3 +c 1 +d"), "bca");
    assertEquals(play(min, "static", "2 +a 5 +b 3 +c +d"), "bdc");
    assertEquals(play(max, "static", "2 +a 5 +b 3 +c 1 +d"), "dac");
    assertEquals(play(min, "static", "2 +a 5 +b 3 +c 9 ?a"), "bca");
    assertEquals(play(min, "dynamic", "2 +a 5 +b 3 +c 4 ?a"), "bac");
    assertEquals(play(min, "dynamic", "2 +a 5 +b 3 +c 1 ?b"), "cab");
    assertEquals(play(min, "fully-dynamic", "2 +a 5 +b 3 +c 1 ?c"), "acb");
  }
});

Deno.test("ResidueStores ranks by the record of validity checks", () => {
  assertEquals(play("valid-min", "dynamic", "+a +b +c ?a ?a ?b"), "abc");
  assertEquals(play("valid-min", "dynamic", "+a +b +c ?a ?b ?c +d"), "cbd");
  assertEquals(play("valid-max", "dynamic", "+a +b +c ?c ?c ?b +d"), "dab");
  assertEquals(play("valid-min", "fully-dynamic", "+a +b +c ?b"), "bac");
  assertEquals(play("valid-min", "fully-dynamic", "+a +b +c ?c ?c ?z +d"), "cdb");
});

Deno.test("ResidueStores holds a tuple once", () => {
  assertEquals(play("fifo", "static", "+a +b +a +b"), "ba");
});
