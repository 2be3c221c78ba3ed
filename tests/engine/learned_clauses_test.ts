/** What the clause database keeps when it is cleaned up. */

import { assert, assertEquals } from "@std/assert";
import { Arena } from "../../src/engine/arena.ts";
import { LearnedClauses, PERMANENT } from "../../src/engine/learned_clauses.ts";
import { GT } from "../../src/engine/literal.ts";
import { Queue } from "../../src/engine/queue.ts";
import { Store } from "../../src/engine/store.ts";
import { interval } from "../../src/model/ranges.ts";

const LENGTH = 4;

/** One clause for each glue, which says that one of its own 0/1 variables is 1. */
function database(glues: readonly number[]) {
  const store = new Store(new Arena(), new Array(LENGTH * glues.length).fill(interval(0, 1)));
  const clauses = new LearnedClauses(store);
  const queue = new Queue(store, [clauses]);
  const scopes = glues.map((_, i) => Array.from({ length: LENGTH }, (_, j) => LENGTH * i + j));
  scopes.forEach((scope, i) => {
    assert(clauses.addAtRoot(scope.map((x) => ({ x, relation: GT, value: 0 })), glues[i]));
  });
  assert(queue.propagate());

  function forcesItsLast(scope: readonly number[]): boolean {
    store.trail.push();
    assert(scope.slice(0, -1).every((x) => store.fix(x, 0) && queue.propagate()));
    const isForced = store.min(scope[LENGTH - 1]) === 1;
    store.trail.pop();
    return isForced;
  }

  return { store, clauses, queue, scopes, forcesItsLast };
}

Deno.test("LearnedClauses.forget drops the half with the most glue, and spares the best", () => {
  const { clauses, scopes, forcesItsLast } = database([9, PERMANENT, 3, 2, 8, 4]);
  assertEquals([clauses.count, scopes.every(forcesItsLast)], [5, true]);
  clauses.forget();
  assertEquals(scopes.map(forcesItsLast), [false, true, true, true, false, true]);
  assertEquals(clauses.count, 3);
  for (let round = 0; round < 5; round++) clauses.forget();
  assertEquals(scopes.map(forcesItsLast), [false, true, true, true, false, false]);
});

Deno.test("LearnedClauses.forget drops a satisfied clause, and watches a shortened one", () => {
  const { store, clauses, queue, scopes, forcesItsLast } = database([2, 2]);
  const [satisfied, shortened] = scopes;
  assert(store.fix(satisfied[2], 1) && store.fix(shortened[0], 0) && store.fix(shortened[1], 0));
  assert(queue.propagate());
  clauses.forget();
  assertEquals([clauses.count, forcesItsLast(shortened)], [1, true]);
});
