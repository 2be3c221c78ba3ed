import { assertEquals, assertRejects } from "@std/assert";
import { readFlatZinc } from "../../../src/formats/flatzinc/read.ts";
import { solutionText } from "../../../src/formats/flatzinc/solution.ts";
import { UnsupportedError } from "../../../src/model/errors.ts";
import { finish } from "../../../src/runtime/task.ts";
import { solutionsOf } from "../../support/brute_force.ts";
import { assertRefused, read, written } from "../support.ts";
import { solutionsIn } from "./support.ts";

const BEST = { want: "best" } as const;
const SAMPLE = `% every kind of item
predicate fzn_all_different_int(array [int] of var int: x);
int: two = 0x2;  set of int: odd = {1, 3};  array [1..1] of float: unused = [1.5e3];
array [1..2] of int: signs = [1, -0o1];
var 1..3: X_INTRODUCED_0_; /* a comment
of two lines */ var {1, 3}: X_INTRODUCED_1_;
var bool: b :: output_var = true;
var bool: flag :: var_is_introduced :: is_defined_var;
array [1..4] of var int: m :: output_array([0..1, 1..2]) = [X_INTRODUCED_0_, 7, two, X_INTRODUCED_1_];
array [1..0] of var bool: none :: output_array([1..0]) = [];
array [1..2] of var set of int: sets :: output_array([1..2]) = [1..2, odd];
constraint int_lin_le(signs, [m[1], m[4]], -1) :: mzn_constraint_name("in \\"order\\"");
constraint int_eq_reif(m[1], two, flag) :: defines_var(flag);
constraint bool_clause([flag], [b]) :: mzn_expression_name("inner");
solve :: unknown(1.5, "text", [nested(m)]) satisfy;
`;

Deno.test("readFlatZinc reads every kind of item, with any line end", () => {
  for (const end of ["\n", "\r\n", "\r"]) {
    const model = finish(readFlatZinc(SAMPLE.replaceAll("\n", end)));
    const { variables, origins } = model.instance;
    assertEquals(variables.map(({ name }) => name), ["m[0][1]", "m[1][2]", "b"]);
    assertEquals(origins, [{ line: 7 }, { line: 12, note: 'in "order"' }, {
      line: 14,
      note: "inner",
    }]);
    assertEquals(solutionsOf(model.instance).map((values) => solutionText(model, values)), [
      "b = true;\nm = array2d(0..1, 1..2, [2, 7, 2, 3]);\nnone = array1d(1..0, []);\n" +
      "sets = array1d(1..2, [1..2, {1,3}]);\n----------\n",
    ]);
  }
});

Deno.test("FlatZinc is told from its content, and converts to XCSP3", async () => {
  assertEquals(solutionsOf(await read(written(await read(SAMPLE)))).length, 1);
  assertEquals(
    (await read("constraint bool_eq(true, true); solve satisfy;")).constraints.length,
    1,
  );
});

Deno.test("an array's type declares and restricts its elements", async () => {
  const shown = (rest: string) => solutionsIn(`var 0..9: y; ${rest}; solve satisfy;`, BEST);
  assertEquals(await shown("array [1..2] of var 4..4: x :: output_array([1..2])"), [
    "array1d(1..2, [4, 4])",
  ]);
  assertEquals(await shown("array [1..1] of var 9..12: x = [y]; var int: z :: output_var = y"), [
    "9",
  ]);
  assertEquals(await shown("array [1..1] of var 1..2: x = [3]"), []);
  assertEquals(await shown("var 1..0: x"), []);
});

Deno.test("unbounded variables, and those beyond 32 bits, have their values", async () => {
  const best = async (text: string) => (await solutionsIn(text, BEST)).at(-1);
  const factors = "var 1..90000: x :: output_var; var 1..3: y;";
  assertEquals(
    await best(`var int: x :: output_var; var 0..infinity: y;
      constraint int_lin_eq([1, 3], [x, y], -5); solve maximize x;`),
    "-5",
  );
  assertEquals(
    await best(`${factors} var 1..8100000000: square; var 0..8000000000: cost :: output_var;
      constraint int_times(x, x, square); constraint int_le(89000, x);
      constraint int_lin_eq([1, -1, 5], [square, cost, y], 1) :: defines_var(cost);
      solve minimize cost;`),
    "89000 7921000004",
  );
  assertEquals(
    await best(`${factors} var -9000000000..9000000000: free :: output_var;
      constraint int_lin_le([1, -60000], [free, x], 7); solve maximize free;`),
    "90000 5400000007",
  );
});

Deno.test("a long chain of definitions needs no deep stack", async () => {
  const links = Array.from({ length: 20_000 }, (_, i) => i);
  const instance = await read(
    links.map((i) => `var bool: b${i} :: var_is_introduced;`).join("") +
      links.slice(1).map((i) => `constraint bool_not(b${i}, b${i - 1});`).join("") +
      "solve satisfy;",
  );
  assertEquals(instance.variables.length, instance.constraints.length + 1);
});

Deno.test("a fault in FlatZinc is named with its line", async () => {
  for (
    const [item, message] of [
      ["constraint int_le(x, y);", /"y" is not declared/],
      ["constraint int_le(x);", /int_le takes 2 arguments, found 1/],
      ["constraint int_le(x, [1]);", /argument 2 of int_le must be a variable/],
      ["constraint int_le(x, 1.5);", /argument 2 of int_le/],
      ["constraint int_le(x, 9007199254740992);", /within ±\(2\^53 - 1\)/],
      ["constraint bool_not(x, true);", /must be a Boolean/],
      ["constraint int_lin_le([1, 2], [x], 3);", /arrays of one length, found 2 and 1/],
      ["constraint arcwise_table([x, x], [1]);", /cannot make rows of 2/],
      ["constraint arcwise_regular([x], 1..1, [5], 1, {1});", /a state outside 0\.\.1/],
      ["constraint in_le(x, 2);", /"in_le" is no builtin/],
      ["constraint int_le(x 2);", /expected "," or "\)"/],
      ["constraint int_le(x, 2)", /expected ";"/],
      ["constraint x > 2;", /MiniZinc model/],
      ["var 1..3: x;", /"x" is declared twice/],
      ["var 1..3x: y;", /expected a number/],
      ["var bool: b = x;", /has the type bool/],
      ["int: n;", /has no value/],
      ["array [0..1] of int: a = [1, 2];", /first index is 1/],
      ["array [1..3] of int: a = [1, 2];", /with 3 elements, and given 2/],
      ["array [1..1] of int: a = [1]; int: b = a[2];", /index 2 is outside a/],
      ["array [1..1] of var int: a :: output_array([1..2]) = [x];", /span the 1 elements/],
      ['var bool: b :: name("open);', /string never ends/],
      ["/* open", /comment never ends/],
      ["solve satisfy; solve satisfy;", /second solve item/],
      ["solve minimise x;", /expected satisfy, minimize or maximize/],
    ] as const
  ) {
    const text = `var 1..3: x;\n${item}\nsolve satisfy;\n`;
    await assertRefused(text, new RegExp(`^in:2: .*${message.source}`));
  }
  await assertRefused("var 1..3: x;\nvar 1..3: y;\n\n", /^in:2: .* without a solve item/);
});

Deno.test("floats, set variables and another solver's predicates are refused by name", async () => {
  for (
    const [item, message] of [
      ["var float: f;", "float variables (f, line 1)"],
      ["var 0.0..1.5: f;", "float variables (f, line 1)"],
      ["constraint float_le(1.0, 2.0);", "floats (float_le, line 1)"],
      ["var set of 1..3: s;", "set variables (s, line 1)"],
      ["predicate theirs(int: a); constraint theirs(1);", "the predicate theirs (line 1)"],
    ]
  ) await assertRejects(() => read(`${item} solve satisfy;`), UnsupportedError, message);
});
