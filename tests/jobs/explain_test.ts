import { assert, assertEquals } from "@std/assert";
import { readInstance } from "../../src/formats/mod.ts";
import { explainInstance } from "../../src/jobs/explain.ts";
import { SearchOracle } from "../../src/jobs/explain/search_oracle.ts";
import { SelectorOracle } from "../../src/jobs/explain/selector_oracle.ts";
import { solveInstance } from "../../src/jobs/solve.ts";
import { violationOf } from "../../src/model/check.ts";
import type { Instance } from "../../src/model/instance.ts";
import { Pacer } from "../../src/runtime/task.ts";
import { solutionsOf } from "../support/brute_force.ts";
import { corpusPath, corpusTest } from "../support/corpus.ts";
import { randomBinaryInstance, randomMixedInstance } from "../support/random_instances.ts";
import { arcwise, inFolder } from "../support/command.ts";

const ONE = { threads: 1 };

const SHAPE = { variables: 7, values: 3, density: 0.8, tightness: 0.33 };
const instanceOf = (seed: number) =>
  (seed % 2 ? randomBinaryInstance : randomMixedInstance)(seed, SHAPE);
const isSatisfiable = (instance: Instance, positions: readonly number[]) =>
  solutionsOf(instance.subset(positions)).length > 0;

Deno.test("explainInstance finds a conflict that is minimal by brute force", async () => {
  let large = 0;
  for (let seed = 0; seed < 100; seed++) {
    const instance = instanceOf(seed);
    const all = [...instance.constraints.keys()];
    const granted = seed % 5 === 0 ? all.slice(0, 2) : [];
    const { status, minimal, conflict } = await explainInstance(instance, { ...ONE, granted });
    const expected = isSatisfiable(instance, all) ? "sat" : "unsat";
    assertEquals([status, minimal], [expected, true], `seed ${seed}`);
    if (status === "sat") assertEquals(conflict, []);
    else assert(!isSatisfiable(instance, [...granted, ...conflict]), `seed ${seed}`);
    for (const one of conflict) {
      const others = [...granted, ...conflict.filter((i) => i !== one)];
      assert(isSatisfiable(instance, others), `seed ${seed}`);
    }
    if (conflict.length > 2) large++;
  }
  assert(large >= 10, `only ${large} conflicts have over two constraints`);
});

Deno.test("each oracle answers as brute force does", async () => {
  for (let seed = 0; seed < 60; seed++) {
    const instance = instanceOf(seed);
    const [first, ...rest] = instance.constraints.keys();
    const oracles = [
      new SelectorOracle(instance, ONE, new Pacer()),
      new SearchOracle(instance, ONE, undefined),
    ];
    for (const oracle of oracles) {
      for (const end of [rest.length, rest.length >> 1, rest.length - 1]) {
        const tried = rest.slice(0, end);
        const verdict = await oracle.decide({ held: [first], tried, spared: rest.slice(end) }, 1e9);
        if (verdict.status === "sat") {
          assertEquals(violationOf(instance.subset([first, ...tried]), verdict.values), undefined);
        } else {
          assert(verdict.status === "unsat" && verdict.core.every((i) => tried.includes(i)));
          assert(!isSatisfiable(instance, [first, ...verdict.core]), `seed ${seed}`);
        }
      }
    }
  }
});

Deno.test("a stopped explanation is still a conflict, and is not called minimal", async () => {
  let stopped = 0;
  for (let seed = 1; seed < 60; seed += 2) {
    const instance = instanceOf(seed);
    const controller = new AbortController();
    const { status, minimal, conflict } = await explainInstance(instance, ONE, {
      signal: controller.signal,
      onProgress: ({ tested }) => tested === 1 && controller.abort(),
    });
    if (!controller.signal.aborted) continue;
    assertEquals([status, minimal, isSatisfiable(instance, conflict)], ["unsat", false, false]);
    stopped++;
  }
  assert(stopped > 3);
});

const GROUPED = `<instance format="XCSP3" type="CSP">
  <variables><array id="x" size="[4]">0..2</array></variables>
  <constraints>
    <intension id="start">ge(x[0],1)</intension>
    <group note="rising">
      <intension>lt(%0,%1)</intension>
      <args>x[0] x[1]</args>
      <args>x[3] x[2]</args>
      <args>x[1] x[2]</args>
    </group>
  </constraints>
</instance>`;

Deno.test("explain names each member of a group with its line, and writes the conflict", () =>
  inFolder(async (folder) => {
    const out = `${folder}/conflict.xml`;
    const { stdout } = await arcwise(["explain", "-", "--json", "--out", out], GROUPED);
    assertEquals(JSON.parse(stdout), {
      status: "unsat",
      minimal: true,
      conflict: [
        { name: "start", line: 4, text: "x[0] >= 1" },
        { name: "rising", line: 7, text: "x[0] < x[1]" },
        { name: "rising", line: 9, text: "x[1] < x[2]" },
      ],
    });
    const written = await readInstance(out);
    assertEquals([written.constraints.length, solutionsOf(written)], [3, []]);
  }));

corpusTest("explainInstance finds a minimal conflict among radio links", async () => {
  const instance = await readInstance(corpusPath("rlfap/scen6-w2.xml"));
  const { minimal, conflict } = await explainInstance(instance, ONE);
  assert(minimal);
  for (const without of [-1, ...conflict]) {
    const part = instance.subset(conflict.filter((i) => i !== without));
    const { status } = await solveInstance(part, ONE, { want: "best" });
    assertEquals(status, without < 0 ? "unsat" : "sat");
  }
});
