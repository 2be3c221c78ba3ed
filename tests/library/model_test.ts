import { assertEquals, assertRejects, assertThrows } from "@std/assert";
import * as cp from "../../mod.ts";

const { Model, range, UsageError } = cp;

Deno.test("a solution gives each variable its own type, in the shape that was asked for", async () => {
  const model = new Model();
  const colours = model.enumVars("colour", 2, ["dark red", "green"]);
  const other = model.enumVar("other", ["blue", "green"]);
  const grid = model.boolVars("on", [1, 2]);
  const n = model.intVar("n", [range(-3, -2), 7]);
  model.add(
    cp.allDifferent(colours),
    other.eq(colours[1]),
    grid[0][0],
    grid[0][1].eq(false),
    n.gt(0),
  );
  const { solution, solutions } = await cp.countSolutions(model);
  const found: {
    colours: ("dark red" | "green")[];
    grid: boolean[][];
    twice: number;
    big: boolean;
  } = solution!.get({ colours, grid, twice: n.mul(2), big: n.gt(9) });
  assertEquals(solutions, 1);
  assertEquals(found, {
    colours: ["dark red", "green"],
    grid: [[true, false]],
    twice: 14,
    big: false,
  });
  assertEquals(solution!.toJSON()["on[0][1]"], false);
  assertEquals([other.domain(), n.domain()], [["blue", "green"], [-3, -2, 7]]);
  const copy = await cp.readModel(new TextEncoder().encode(await cp.toXcsp3(model)));
  assertEquals((await cp.countSolutions(copy)).solutions, 1);
});

Deno.test("misuse throws a UsageError at the call, and leaves the model as it was", async () => {
  const model = new Model();
  const x = model.intVar("x", range(0, 2));
  const colour = model.enumVar("colour", ["red"]);
  const stranger = new Model().intVar("y", [0]);
  const untyped = (value: unknown) => value as never;
  for (
    const [misuse, message] of [
      [() => model.intVar("y", []), "the domain is empty"],
      [() => model.intVar("y", range(1, 0)), "the domain is empty"],
      [() => model.enumVar("y", []), "the domain is empty"],
      [() => model.intVar("y", [0.5]), "found 0.5"],
      [() => model.intVar("y", range(0, 2 ** 31)), "found 2147483648"],
      [() => model.intVar("x", [0]), "the name x is taken"],
      [() => model.intVar("y[0]", [0]), "square brackets"],
      [() => model.intVars("y", -1, [0]), "found -1"],
      [() => model.boolVars("y", [1e5, 1e5]), "at most"],
      [() => model.variable("y"), "none is named y"],
      [() => range(0, NaN), "found NaN"],
      [() => x.add(0.5), "found 0.5"],
      [() => x.mul(2 ** 53), "a safe integer"],
      [() => x.lt(stranger), "variable y belongs to another model"],
      [() => cp.allDifferent([x, stranger]), "another model"],
      [() => cp.count([x], 1).le(stranger), "another model"],
      [() => model.add(x.eq(0), stranger.eq(0)), "another model"],
      [() => model.minimize(stranger), "another model"],
      [() => model.maximize(cp.nValues([stranger])), "another model"],
      [() => model.minimize(cp.binPacking([x], [1])), "quantity binPacking"],
      [() => model.add(untyped(x)), "found the integer variable x"],
      [() => model.add(untyped(1)), "found 1"],
      [() => model.add(untyped(cp.count([x], 1))), "integer expression count(x"],
      [() => colour.eq(untyped("rde")), 'a value of colour (red), found "rde"'],
      [() => x.eq(untyped(colour)), "found the string variable colour"],
      [() => cp.allDifferent([x, colour]), "found the string variable colour"],
      [() => cp.allDifferent([colour, x]), "found the integer variable x"],
      [() => cp.allDifferent([x], untyped({ exept: [0] })), 'found "exept"'],
      [() => cp.table([x, x], untyped([[0]])), "length 2"],
      [() => cp.table([x], [[0]], untyped({ forbidden: "false" })), 'or false, found "false"'],
      [() => cp.ordered([x, x], "lt", untyped({ lengths: 0 })), "expected an array, found 0"],
      [() => cp.precedence([x], [0, 1, 0]), "listed twice"],
      [() => cp.count([x], range(0, 1e9)), "too many values to list"],
      [() => cp.allDifferent([x], { except: range(0, 1e9) }), "too many values to list"],
      [() => cp.mdd([x], [["a", 0, "b"], ["b", 1, "b"], ["b", 2, "c"]]), "form a cycle"],
      [() => cp.sum([x], [1, 2]), "length 1"],
      [() => cp.minimum([]), "some terms"],
      [() => cp.solutions(model, { threads: 0 }), "threads takes"],
    ] as [() => unknown, string][]
  ) assertThrows(misuse, UsageError, message);
  assertEquals((await cp.countSolutions(model)).solutions, 3);

  await assertRejects(() => cp.solve(untyped({})), UsageError, "expected a Model");
  await assertRejects(() => cp.solve(model, untyped({ timeuot: 1 })), UsageError, "unknown option");
  await assertRejects(() => cp.shave(model, { k: 2 }), UsageError, "means nothing");
  await assertRejects(() => cp.readModel("absent.xml"), cp.InputError, "no such file");
  await assertRejects(async () => cp.readModel(await cp.toXcsp3(model)), UsageError, "is a path");
  const { solution } = await cp.solve(model);
  assertThrows(() => solution!.get(stranger), UsageError, "another model");
  assertThrows(() => solution!.get(model.boolVar("late")), UsageError, "late is newer");
  model.add(cp.predicate([x], untyped(() => Promise.resolve(false))));
  await assertRejects(() => cp.solve(model), UsageError, "true or false");
});

Deno.test("a long chain is flat, and deep or exploding nesting is refused", async () => {
  const model = new Model();
  const x = model.intVar("x", range(0, 3));
  const chain = (steps: number, step: (last: cp.IntExpr) => cp.IntExpr) =>
    Array.from({ length: steps }).reduce<cp.IntExpr>(step, x);
  model.add(chain(10_000, (last) => last.add(x).sub(1)).eq(10_002));
  assertEquals((await cp.solve(model)).solution?.get(x), 2);
  assertThrows(() => chain(2000, (last) => last.abs()), UsageError, "nest at most");
  assertThrows(() => chain(60, (last) => last.add(last)), UsageError, "parts");
});

Deno.test("minimize() and maximize() take every form of objective", async () => {
  for (
    const [goal, least, greatest] of [
      [([a]) => a, 1, 3],
      [([a, b, c]) => cp.sum([a, b, c], [2, -1, 1]).sub(1), 0, 6],
      [cp.product, 2, 18],
      [cp.minimum, 1, 2],
      [cp.maximum, 2, 3],
      [cp.nValues, 2, 3],
    ] as [(x: cp.IntVar[]) => cp.IntExpr | cp.Quantity, number, number][]
  ) {
    const model = new Model();
    const x = model.intVars("x", 3, range(1, 3));
    model.add(x[0].ne(x[2]));
    model.minimize(goal(x));
    const low = await cp.solve(model);
    model.maximize(goal(x));
    const high = await cp.solve(model);
    assertEquals([low.status, low.objective, high.objective], ["optimal", least, greatest]);
  }
});

Deno.test("count() takes any collection of values, and get() any plain object", async () => {
  const model = new Model();
  const x = model.intVars("x", 2, range(0, 3));
  model.add(cp.count(x, range(1, 2)).eq(2), cp.count([x[0]], new Set([2, 3])).eq(1), x[1].lt(x[0]));
  const { solution, solutions } = await cp.countSolutions(model);
  assertEquals([solutions, solution!.get(Object.assign(Object.create(null), { x }))], [1, {
    x: [2, 1],
  }]);
});

Deno.test("console.log shows results by name, and parts of a model as what they say", async () => {
  const model = new Model();
  const [x, wide] = [model.intVar("x", [1]), model.intVar("wide", range(0, 1e9))];
  const [{ solution }, { domains }] = [await cp.solve(model), await cp.shave(model)];
  const parts = [solution, domains, x, x.lt(wide), cp.allEqual([x]), cp.nValues([x])];
  assertEquals(parts.map((part) => Deno.inspect(part)), [
    `{ x: 1, wide: ${solution!.get(wide)} }`,
    '{ x: [ 1 ], wide: "1000000001 values from 0 to 1000000000" }',
    "x",
    "x < wide",
    "allEqual(x)",
    "nValues(x)",
  ]);
});

Deno.test("the types take what programs have at hand, and still know the values", async () => {
  const model = new Model();
  const [x, y] = model.intVars("x", 2, range(0, 3));
  const size = model.enumVar("size", ["small", "large"]);
  const computed: number[][] = [[1, 2], [2, 3]];
  model.add(cp.table([x, y], computed), cp.instantiation([x, y], computed[1]));
  model.add(cp.table([size, x], [["small", 1], ["large", cp.ANY]]));
  // @ts-expect-error: the columns are swapped.
  assertThrows(() => cp.table([size, x], [[1, "small"]]), UsageError);
  interface Order {
    amount: cp.IntVar;
    size: typeof size;
  }
  const orders: Order[] = [{ amount: x, size }];
  const found: { amount: number; size: "small" | "large" }[] = (await cp.solve(model)).solution!
    .get(orders);
  assertEquals(found, [{ amount: 2, size: "large" }]);
});
