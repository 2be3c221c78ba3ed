import { assertEquals } from "@std/assert";
import { Arena } from "../../src/engine/arena.ts";
import { Store } from "../../src/engine/store.ts";
import { Tally } from "../../src/engine/tally.ts";
import { STAR } from "../../src/model/constraint.ts";
import { arcContext } from "../../src/published/arcs/arc.ts";
import { TableArc } from "../../src/published/arcs/table_arc.ts";
import { tupleSet } from "../../src/published/arcs/tuple_set.ts";
import { Random } from "../../src/runtime/random.ts";
import { Maker } from "../support/random_instances.ts";

Deno.test("TableArc checks exactly the valid tuples up to the next support", () => {
  for (let seed = 0; seed < 200; seed++) {
    const random = new Random(seed);
    const make = new Maker(random, true, 400);
    const list = Array.from({ length: random.between(2, 5) }, () => make.variable(-1, 2));
    const { table, supports } = make.extension(list, random.between(0, 40), 0.1, -1, 2);
    const store = new Store(new Arena(), list.map(({ domain }) => domain));
    const scope = list.map(({ id }) => id);
    const tally = new Tally(store.count);
    const listed = tupleSet(store, scope, table);
    const arcs = TableArc.over(arcContext(store, tally), scope, { listed, supports });
    const tuples = scope.reduce<number[][]>(
      (heads, x) =>
        heads.flatMap((head) => Array.from({ length: store.capacity(x) }, (_, a) => [...head, a])),
      [[]],
    );
    const matches = (tuple: number[], row: number) =>
      tuple.every((a, x) => [STAR, store.valueAt(x, a)].includes(table.cells[row + x]));
    const isAllowed = (tuple: number[]) =>
      table.cells.some((_, at) => at % table.arity === 0 && matches(tuple, at)) === supports;
    for (const x of scope) store.removeIndex(x, random.below(5));
    for (const arc of arcs) {
      const a = arc.next(-1);
      const ranks = [...tuples.keys()].filter((rank) => tuples[rank][arc.x] === a);
      const valid = ranks.filter((rank) => tuples[rank].every((b, y) => store.hasIndex(y, b)));
      assertEquals(ranks.filter((rank) => arc.isValid(rank)), valid);
      for (const after of [-1, random.pick(ranks), random.pick(ranks)]) {
        const ahead = valid.filter((rank) => rank > after);
        const found = ahead.findIndex((rank) => isAllowed(tuples[rank]));
        tally.checks = 0;
        assertEquals(arc.seekSupport(a, after), ahead[found] ?? -1);
        assertEquals(tally.checks, found < 0 ? ahead.length : found + 1);
      }
    }
  }
});
