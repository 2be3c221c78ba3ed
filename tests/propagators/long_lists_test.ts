/** Constraints on thousands of variables: the work that they take, and that they pause in it. */

import { assert, assertEquals } from "@std/assert";
import { buildNetwork } from "../../src/compile/network.ts";
import { WORK_PER_STEP } from "../../src/engine/queue.ts";
import { violationOf } from "../../src/model/check.ts";
import type { Constraint } from "../../src/model/constraint.ts";
import { Instance } from "../../src/model/instance.ts";
import type { Ranges } from "../../src/model/ranges.ts";
import type { Variable } from "../../src/model/term.ts";
import { compileIn } from "../support/harness.ts";

type Variables = (count: number, domainAt: (i: number) => Ranges) => Variable[];

async function networkOf(state: (variables: Variables) => Constraint, forSpeed: boolean) {
  const instance = new Instance();
  instance.constraints.push(
    state((count, domainAt) =>
      Array.from({ length: count }, (_, i) => instance.addVariable("x", domainAt(i)))
    ),
  );
  const flatModel = compileIn({ forSpeed, tabulate: true, wide: false }, instance);
  return { instance, ...(await buildNetwork(flatModel))! };
}

const N = 5000;
const LOOSE: Record<string, (variables: Variables) => Constraint> = {
  "allDifferent on wide domains": (variables) => ({
    kind: "allDifferent",
    list: variables(N, () => [0, 1e9]),
    except: [],
  }),
  "a permutation": (variables) => ({
    kind: "allDifferent",
    list: variables(N, () => [1, N]),
    except: [],
  }),
  channel: (variables) => ({
    kind: "channel",
    list: variables(N, () => [0, N]),
    start: 1,
    other: variables(N, () => [0, N]),
    otherStart: 0,
  }),
};

for (const [name, state] of Object.entries(LOOSE)) {
  Deno.test(`${name} is solved by one descent, with work in proportion to its length`, async () => {
    const { instance, store, queue } = await networkOf(state, true);
    assert(queue.propagate());
    for (const { id } of instance.variables) {
      store.trail.push();
      assert(store.fix(id, id % 3 === 0 ? store.max(id) : store.min(id)) && queue.propagate());
    }
    assertEquals(
      violationOf(instance, instance.variables.map(({ id }) => store.min(id))),
      undefined,
    );
    assert(store.work < 1000 * N, `${store.work / N} for each variable`);
  });
}

/** Each has one solution, which propagation finds in about a million steps. */
const M = 1400;
const CASCADES: Record<string, (variables: Variables) => Constraint> = {
  "value elimination": (variables) => ({
    kind: "allDifferent",
    list: variables(M, (i) => [0, i]),
    except: [],
  }),
  channel: (variables) => ({
    kind: "channel",
    list: variables(M, (i) => [0, i]),
    start: 0,
    other: variables(M, () => [0, M - 1]),
    otherStart: 0,
  }),
  "allDifferent on lists": (variables) => ({
    kind: "allDifferentLists",
    lists: variables(M, (i) => [Math.max(0, i - 1), i]).map((x) => [x]),
    except: [],
  }),
};

/** Propagates to the fixpoint, and checks that no step is much longer than it should be. */
async function settledInSteps(state: (variables: Variables) => Constraint) {
  const { instance, store, queue } = await networkOf(state, false);
  for (let verdict = "paused"; verdict !== "fixpoint";) {
    const before = store.work;
    assert((verdict = queue.advance()) !== "failed");
    assert(store.work - before < 40 * WORK_PER_STEP, `a step of ${store.work - before}`);
  }
  assert(store.work > 40 * WORK_PER_STEP, "the case is too small to need a pause");
  return instance.variables.map(({ id }) => store.rangesOf(id));
}

for (const [name, state] of Object.entries(CASCADES)) {
  Deno.test(`${name} pauses in a long cascade, and goes on where it was`, async () => {
    const domains = await settledInSteps(state);
    domains.forEach((domain, i) => assertEquals(domain[0], domain[1], `variable ${i}`));
  });
}

Deno.test("the matching pauses among many Hall sets, and finds them all", async () => {
  const domains = await settledInSteps((variables) => ({
    kind: "allDifferent",
    list: variables(M, (i) => [0, i | 1]),
    except: [],
  }));
  domains.forEach((domain, i) => assertEquals(domain, [i & ~1, i | 1]));
});
