import { assertEquals } from "@std/assert";
import { Arena } from "../../src/engine/arena.ts";
import { setBit, wordsFor } from "../../src/engine/bits.ts";
import { Store } from "../../src/engine/store.ts";
import { fromValues, interval, MAX_VALUE, valuesOf } from "../../src/model/ranges.ts";
import { Random } from "../../src/runtime/random.ts";

/** Applies a random operation to variable 0, and says which values it should keep. */
function operate(
  store: Store,
  initial: number[],
  random: Random,
): [boolean, (value: number) => boolean] {
  const near = () => random.pick(initial) + random.between(-1, 1);
  const [a, b] = [near(), near()];
  const kind = random.below(12);
  if (kind === 0) return [store.fix(0, a), (v) => v === a];
  if (kind === 1) return [store.removeBelow(0, a), (v) => v >= a];
  if (kind === 2) return [store.removeAbove(0, a), (v) => v <= a];
  if (kind < 5) return [store.removeBetween(0, a, b), (v) => v < a || v > b];
  if (kind > 6) return [store.remove(0, a), (v) => v !== a];
  const kept = new Set(initial.filter(() => random.chance(0.8)));
  const mask = new Int32Array(wordsFor(initial.length));
  initial.forEach((value, index) => kept.has(value) && setBit(mask, 0, index));
  return [store.keepIndices(0, mask, 0), (v) => kept.has(v)];
}

Deno.test("Store narrows and backtracks as a list of values does", () => {
  const random = new Random(1);
  for (const size of [1, 2, 5, 31, 32, 33, 63, 64, 65, 127, 128, 129, 300]) {
    for (const gap of [1, 3, 1000]) {
      let value = -40;
      const initial = Array.from({ length: size }, () => value += random.between(1, gap));
      const store = new Store(new Arena(), [fromValues(initial)]);
      const levels = [initial];
      for (let step = 0; step < 150; step++) {
        if (levels.length > 1 && random.chance(0.3)) {
          store.trail.pop();
          levels.pop();
        } else {
          if (levels.length === 1 || random.chance(0.5)) {
            store.trail.push();
            levels.push(levels.at(-1)!);
          }
          const [alive, keeps] = operate(store, initial, random);
          const left = levels.at(-1)!.filter(keeps);
          assertEquals(alive, left.length > 0);
          if (alive) levels[levels.length - 1] = left;
        }
        const left = levels.at(-1)!;
        const probe = random.pick(initial) + random.between(-1, 1);
        assertEquals(valuesOf(store.rangesOf(0)), left);
        assertEquals([store.min(0), store.max(0), store.size(0)], [
          left[0],
          left.at(-1),
          left.length,
        ]);
        assertEquals(store.has(0, probe), left.includes(probe));
        assertEquals(store.indexOf(0, probe), initial.indexOf(probe));
        assertEquals(store.previous(0, probe), left.findLast((v) => v < probe) ?? left[0] - 1);
      }
    }
  }
});

Deno.test("Store holds a wide variable by its bounds", () => {
  const store = new Store(new Arena(), [interval(-MAX_VALUE, MAX_VALUE)], [1]);
  store.trail.push();
  assertEquals([store.removeBelow(0, -1e15), store.removeBelow(0, 1e15)], [true, false]);
  store.keepBetween(0, 5, 9);
  store.remove(0, 7);
  store.remove(0, 5);
  assertEquals([store.rangesOf(0), store.size(0)], [[6, 9], 4]);
  store.trail.pop();
  assertEquals(store.rangesOf(0), [-MAX_VALUE, MAX_VALUE]);
});

Deno.test("Trail restores cells that were allocated after the memory grew", () => {
  const { trail } = new Store(new Arena(), [interval(0, 1)]);
  const cells = [trail.allocate(1, 7), trail.allocate(1 << 20) + 999_999];
  trail.push();
  for (let i = 0; i < 5000; i++) trail.set(cells[i & 1], i);
  trail.pop();
  assertEquals(cells.map((cell) => trail.get(cell)), [7, 0]);
});
