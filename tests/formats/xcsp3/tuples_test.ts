import { assert, assertEquals, assertThrows } from "@std/assert";
import { PlainText } from "../../../src/formats/source.ts";
import { TextMap } from "../../../src/formats/xcsp3/text_map.ts";
import { scanTuples } from "../../../src/formats/xcsp3/tuples.ts";
import { WINDOW } from "../../../src/kernels/tuples/tuple_kernel.ts";
import { STAR } from "../../../src/model/constraint.ts";
import { InputError } from "../../../src/model/errors.ts";
import { Random } from "../../../src/runtime/random.ts";
import { finish } from "../../../src/runtime/task.ts";

function cellsOf(text: string, arity: number) {
  return [...finish(scanTuples(new PlainText(text), text, arity)).cells];
}

Deno.test("scanTuples reads what was written, whatever its length, spacing and odd values", () => {
  const lengths: number[] = [];
  for (let seed = 0; seed < 120; seed++) {
    const random = new Random(seed);
    const arity = random.between(1, 5);
    const [odd, spaced] = [random.pick([0, 0, 1e-4, 0.05]), random.pick([0, 0.3])];
    const space = () =>
      random.chance(odd) ? "\u00a0" : random.chance(spaced) ? random.pick([" ", "\r\n", "\t"]) : "";
    const value = () =>
      random.chance(odd)
        ? random.pick([1e9, -2147483646, 2147483646, 2 ** 32 + 5])
        : random.pick([STAR, 0, 7, 42, -3, 999_999_999, -999_999_999]);
    const tuples = Array.from(
      { length: random.pick([0, 1, 30, 4000]) },
      () => Array.from({ length: arity }, value),
    );
    const written = (cell: number) =>
      space() + (cell === STAR ? "*" : cell >= 0 && random.chance(odd) ? `+${cell}` : cell) +
      space();
    const text = space() + tuples.map((tuple) => `(${tuple.map(written)})${space()}`).join("");
    const possible = tuples.filter((tuple) => !tuple.includes(2 ** 32 + 5));
    assertEquals(cellsOf(text, arity), possible.flat(), `seed ${seed}`);
    lengths.push(text.length);
  }
  assert(lengths.some((length) => length > 3 * WINDOW));
});

Deno.test("scanTuples loses nothing where a window ends", () => {
  for (let blanks = WINDOW - 20; blanks <= WINDOW + 1; blanks++) {
    assertEquals(cellsOf(`${" ".repeat(blanks)}(12,-34)(5,*)`, 2), [12, -34, 5, STAR]);
    assertEquals(cellsOf(`(1,2)${" ".repeat(blanks)}(12,-34)`, 2), [1, 2, 12, -34]);
  }
  assertEquals(cellsOf(`(${"1,".repeat(WINDOW)}1)`, WINDOW + 1).length, WINDOW + 1);
});

Deno.test("scanTuples refuses a faulty tuple, early or late in a table", () => {
  const faults = [
    "(1)",
    "(1,2,3)",
    "(1,)",
    "(,1)",
    "(1,-)",
    "(1,- 2)",
    "(1 2,3)",
    "(1,2",
    "1",
    "\0",
  ];
  for (const fault of faults) {
    for (const before of [0, 3, WINDOW]) {
      assertThrows(() => cellsOf("(0,0)".repeat(before) + fault, 2), InputError);
    }
  }
});

Deno.test("TextMap tells apart texts that differ only far from their middle", () => {
  const map = new TextMap<number>();
  const texts = ["a", "b", "c"].map((first) => first + "x".repeat(99));
  texts.forEach((text, i) => {
    assertEquals(map.get(text), undefined);
    map.set(text, i);
  });
  map.set(texts[0], 7);
  assertEquals(texts.map((text) => map.get(text)), [7, 1, 2]);
});
