import { valuesOf } from "../../../../src/model/ranges.ts";
import { checkConstraint } from "../../../support/harness.ts";
import { whenTabulated } from "../strengths.ts";

Deno.test("extension: supports and conflicts are arc consistent, with repeats and constants", () =>
  checkConstraint(
    (make) =>
      make.extension(make.terms(make.random.between(1, 4)), make.random.pick([0, 3, 40, 150])),
    {
      strength: ({ forSpeed }, plain) => plain && !forSpeed ? "domain" : undefined,
      reaches: ["table", "conflicts", "clauses"],
      cases: 60,
    },
  ));

Deno.test("extension: stars match every value, also in overlapping conflicts", () =>
  checkConstraint(
    (make) =>
      make.extension(
        make.terms(make.random.between(1, 4), 0, 2),
        make.random.between(1, 14),
        0.3,
        0,
        2,
      ),
    {
      strength: ({ forSpeed, tabulate }, plain) =>
        plain && tabulate && !forSpeed ? "domain" : undefined,
      reaches: ["table", "tinyTable", "clauses"],
      cases: 60,
    },
  ));

Deno.test("extension: domains of several words, and columns too large for masks", () =>
  checkConstraint((make) => {
    const list = [
      make.variable(0, make.random.pick([31, 32, 64, 700])),
      make.variable(0, 1),
      make.variable(0, 1),
    ];
    const cells = Int32Array.from(
      { length: 1800 },
      (_, i) =>
        make.random.chance(0.001) ? -(2 ** 31) : make.random.pick(valuesOf(list[i % 3].domain)),
    );
    const rows = list[0].domain.at(-1)! > 64 ? 600 : 70;
    return {
      kind: "extension",
      list,
      table: { arity: 3, cells: cells.slice(0, 3 * rows) },
      supports: make.random.chance(0.7),
    };
  }, { strength: ({ tabulate }) => tabulate ? "domain" : undefined, cases: 8, maxSpace: 3000 }));

Deno.test("extension: large tables explain tuple by tuple, with masks or without", async () => {
  for (const masks of ["", ",tableMaskedValues=0,tableMaskedWords=0"]) {
    await checkConstraint((make) => {
      const supports = make.random.chance(0.5), stars = supports ? make.random.pick([0, 0.1]) : 0;
      const table = make.extension(make.terms(3, -1, 3), supports ? 25 : 10, stars, -1, 4);
      return { ...table, supports };
    }, { params: `tableExplainedWords=0${masks}`, cases: 16, reaches: ["table", "conflicts"] });
  }
});

Deno.test("member and instantiation: they hold of variables and of expressions", () =>
  checkConstraint((make) => [
    {
      kind: "member",
      term: make.term(),
      values: [-2, -1, 1, 1, 3, 9],
      supports: make.random.chance(0.5),
    },
    { kind: "instantiation", list: make.terms(1), values: make.integers(1, 0, 1) },
  ]));

Deno.test("predicate: a function is tabulated or forward checked", () =>
  checkConstraint((make) => {
    const list = [make.variable(), make.variable(), make.someVariable(), make.variable()].slice(
      make.random.below(4),
    );
    const accepts = (values: readonly number[]) =>
      values.reduce((hash, a) => 7 * hash + a, 5) % 3 !== 0;
    return { kind: "predicate", list, accepts };
  }, {
    strength: whenTabulated,
    reaches: ["predicate"],
  }));
