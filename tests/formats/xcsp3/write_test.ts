import { assert, assertEquals, assertStringIncludes, assertThrows } from "@std/assert";
import { writeXcsp3 } from "../../../src/formats/xcsp3/write.ts";
import { objectiveOf } from "../../../src/model/check.ts";
import type { Connective, Constraint, SimpleKind } from "../../../src/model/constraint.ts";
import { UnsupportedError } from "../../../src/model/errors.ts";
import { Instance } from "../../../src/model/instance.ts";
import { fromValues, interval, sizeOf } from "../../../src/model/ranges.ts";
import { operation } from "../../../src/model/term.ts";
import { Random } from "../../../src/runtime/random.ts";
import { declaredValues, solutionsOf, type ValueLists } from "../../support/brute_force.ts";
import { Maker } from "../../support/random_instances.ts";
import { XCSP3_CASES } from "../samples.ts";
import { array, read, written, xcsp3 } from "../support.ts";
import { randomConstraints } from "./random_constraints.ts";

/** Each solution as the values of the named variables, and its cost. */
function solutionTexts(instance: Instance, names: string[], domains?: ValueLists): string[] {
  const { variables, symbols, objective } = instance;
  const shown = names.map((name) => variables.find((variable) => variable.name === name)!);
  return solutionsOf(instance, domains).map((values) => {
    const words = shown.map(({ id, symbolic }) => symbolic ? symbols[values[id]] : values[id]);
    return `${words} ${objective && objectiveOf(objective, values)}`;
  }).sort();
}

/** Tells whether the copy was small enough to enumerate, with the variables that it adds. */
async function assertRoundTrip(instance: Instance, domains?: ValueLists): Promise<boolean> {
  const text = written(instance, domains?.map(fromValues));
  const copy = await read(text);
  if (copy.variables.reduce((space, { domain }) => space * sizeOf(domain), 1) > 3000) return false;
  const names = instance.variables.map(({ name }) => name);
  assertEquals(solutionTexts(copy, names), solutionTexts(instance, names, domains), text);
  return true;
}

function someValues(instance: Instance, random: Random): number[][] {
  return declaredValues(instance).map((values) => values.filter(() => random.chance(0.85)));
}

Deno.test("writeXcsp3 keeps the solutions and costs of random constraints of every kind", async () => {
  const random = new Random(1);
  for (const kind of Object.keys(randomConstraints(new Maker(random), 0)) as SimpleKind[]) {
    for (let compared = 0; compared < 24;) {
      const make = new Maker(random, random.chance(0.3), 60);
      const { instance } = make;
      instance.constraints.push(randomConstraints(make, random.pick([0, 1, 2, 2, 3, 3]))[kind]());
      if (random.chance(0.25)) {
        const list = make.terms(random.below(3));
        instance.objective = {
          direction: random.pick(["minimize", "maximize"] as const),
          type: random.pick(["sum", "product", "minimum", "maximum", "nValues"] as const),
          list,
          coeffs: random.chance(0.5) ? make.terms(list.length) : undefined,
        };
      }
      const domains = random.chance(0.3) ? someValues(instance, random) : undefined;
      if (await assertRoundTrip(instance, domains)) compared++;
    }
  }
});

Deno.test("writeXcsp3 keeps the solutions of constraints over constraints, and of optional tasks", async () => {
  const random = new Random(3);
  const arities = { and: 2, or: 2, xor: 3, iff: 2, not: 1, ifThen: 2, ifThenElse: 3 } as const;
  const any = (make: Maker, depth: number): Constraint => {
    if (depth > 0 && random.chance(0.5)) {
      const mode = random.pick(["iff", "implies", "impliedBy"] as const);
      return { kind: "reified", constraint: any(make, depth - 1), literal: make.term(), mode };
    }
    if (depth > 0) {
      const op = random.pick(Object.keys(arities) as Connective[]);
      const parts = Array.from({ length: arities[op] }, () => any(make, random.below(depth)));
      return { kind: "logic", op, parts };
    }
    const makers = randomConstraints(make, random.between(0, 3));
    if (random.chance(0.7)) return random.pick<() => Constraint>(Object.values(makers))();
    const tasks = random.chance(0.5) ? makers.cumulative() : makers.noOverlap();
    const { length } = tasks.origins;
    const isLine = tasks.kind === "noOverlap" && tasks.origins[0]?.length === 1;
    const setups = Array.from({ length }, () => make.integers(length, 0, 1));
    return { ...tasks, present: make.terms(length, 0, 1), ...isLine && { setups } };
  };
  for (let compared = 0; compared < 200;) {
    const make = new Maker(random, false, 60);
    make.instance.constraints.push(any(make, random.below(3)));
    try {
      if (await assertRoundTrip(make.instance)) compared++;
    } catch (error) {
      if (!/may be undefined, under a condition/.test(`${error}`)) throw error;
    }
  }
});

Deno.test("writeXcsp3 keeps the arrays, symbols and solutions of what was read", async () => {
  const random = new Random(2);
  for (const [variables, constraints] of XCSP3_CASES) {
    const instance = await read(xcsp3(variables, constraints));
    assert(await assertRoundTrip(instance));
    assert(await assertRoundTrip(instance, someValues(instance, random)));
    assertEquals((await read(written(instance))).arrays, instance.arrays);
  }
});

Deno.test("writeXcsp3 groups a shared table, and drops its dead tuples", async () => {
  const instance = await read(xcsp3(
    array("[3]", "0..2"),
    "<group><extension><list>%0 %1</list><supports>(0,1)(1,2)(0,0)</supports></extension>" +
      "<args>x[0] x[1]</args><args>x[1] x[2]</args></group>",
  ));
  const text = written(instance, [[0, 1], [0, 1], [0, 1]]);
  assertEquals(text.match(/<supports>.*|<args>/g), [
    "<supports> (0,1)(0,0) </supports>",
    "<args>",
    "<args>",
  ]);
});

Deno.test("writeXcsp3 keeps a variable constrained when its conflicts all go", async () => {
  const table = "<extension><list>x[]</list><conflicts>(2,2)</conflicts></extension>";
  const copy = await read(
    written(await read(xcsp3(array("[2]", "0..2"), table)), [[0, 1], [0, 2]]),
  );
  assertEquals(copy.constraints.map(({ kind }) => kind), ["member", "member"]);
});

Deno.test("writeXcsp3 narrows the variables of a global constraint by unary tables", async () => {
  const instance = await read(
    xcsp3(`${array("[2]", "0..2")}<var id="y">0..2</var>`, "<allDifferent>x[]</allDifferent>"),
  );
  const copy = await read(written(instance, [[1, 1], [0, 2], [1, 2]]));
  assertEquals(copy.variables.map(({ domain }) => domain), [[0, 2], [0, 2], [1, 2]]);
  assertEquals(copy.constraints.map(({ kind }) => kind), ["member", "allDifferent"]);
  const pieces = writeXcsp3(instance, [[1, 1], [0, 2], [1, 2]], { declareDomains: true });
  const declared = await read([...pieces].join(""));
  assertEquals(declared.variables.map(({ domain }) => domain), [[1, 1], [0, 2], [1, 2]]);
  assertEquals(declared.constraints.map(({ kind }) => kind), ["allDifferent"]);
});

Deno.test("writeXcsp3 removes by a table a symbol that an expression still names", async () => {
  const instance = await read(
    xcsp3('<var id="c" type="symbolic">red blue</var>', "<intension>ne(c,red)</intension>"),
  );
  assert(await assertRoundTrip(instance, [[1]]));
});

Deno.test("writeXcsp3 renames what XCSP3 cannot name, and notes the name", async () => {
  const instance = new Instance();
  instance.arrays.set("my row", [1]);
  for (const name of ["a b", "a_b", "1st", "größe", "min", "my row[0]", "q[7]", '"<&>"']) {
    instance.addVariable(name, interval(0, 1));
  }
  const text = written(instance);
  assertEquals(
    (await read(text)).variables.map(({ name }) => name),
    ["a_b_1", "a_b", "v1st", "gro_e", "min_1", "my_row[0]", "q_7", "v_"],
  );
  assertStringIncludes(text, '<var id="v1st" note="1st">');
});

Deno.test("writeXcsp3 writes symbols as integers where XCSP3 has no form for their use", async () => {
  const instance = new Instance();
  instance.symbols.push("small", "large");
  const size = instance.addVariable("size", interval(0, 1), true);
  instance.constraints.push({ kind: "intension", predicate: operation("gt", size, 0) });
  assertStringIncludes(written(instance), "0 = small, 1 = large");
  assertEquals(solutionsOf(await read(written(instance))), [[1]]);
});

Deno.test("writeXcsp3 refuses a predicate that is too large to tabulate", () => {
  const instance = new Instance();
  const list = ["a", "b"].map((name) => instance.addVariable(name, interval(0, 9999)));
  instance.constraints.push({ kind: "predicate", list, accepts: () => true });
  assertThrows(() => written(instance), UnsupportedError, "predicate");
});
