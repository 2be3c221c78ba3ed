import { assertEquals } from "@std/assert";
import { BUILTINS } from "../../../src/formats/flatzinc/builtins.ts";
import { Random } from "../../../src/runtime/random.ts";
import { solutionsIn } from "./support.ts";

/** Each builtin's arguments, and its meaning as the specification gives it. */
type Definition = readonly [types: string, holds: (...args: never[]) => boolean];
type N = number;

const dot = (a: N[], b: N[]) => a.reduce((sum, each, i) => sum + each * b[i], 0);
const power = (a: N, b: N, c: N) => b >= 0 ? a ** b === c : a !== 0 && Math.trunc(a ** b) === c;
const element = (i: N, list: N[], value: N) => list[i - 1] === value;
const ORDERS: Record<string, (a: N, b: N) => boolean> = {
  eq: (a, b) => a === b,
  ne: (a, b) => a !== b,
  le: (a, b) => a <= b,
  lt: (a, b) => a < b,
  ge: (a, b) => a >= b,
  gt: (a, b) => a > b,
};

const DEFINITIONS: Record<string, Definition> = {
  int_abs: ["vv", (a: N, b: N) => Math.abs(a) === b],
  int_negate: ["vv", (a: N, b: N) => a + b === 0],
  int_plus: ["vvv", (a: N, b: N, c: N) => a + b === c],
  int_minus: ["vvv", (a: N, b: N, c: N) => a - b === c],
  int_times: ["vvv", (a: N, b: N, c: N) => a * b === c],
  int_div: ["vvv", (a: N, b: N, c: N) => Math.trunc(a / b) === c],
  int_mod: ["vvv", (a: N, b: N, c: N) => a % b === c],
  int_min: ["vvv", (a: N, b: N, c: N) => Math.min(a, b) === c],
  int_max: ["vvv", (a: N, b: N, c: N) => Math.max(a, b) === c],
  int_pow: ["vvv", power],
  int_pow_fixed: ["viv", power],
  set_in: ["vs", (a: N, set: N[]) => set.includes(a)],
  bool2int: ["bv", ORDERS.eq],
  bool_not: ["bb", ORDERS.ne],
  bool_and: ["bb", (a: N, b: N) => a + b === 2],
  bool_or: ["bb", (a: N, b: N) => a + b > 0],
  bool_xor: ["bb", ORDERS.ne],
  bool_clause: ["BB", (a: N[], b: N[]) => a.includes(1) || b.includes(0)],
  array_bool_and: ["B", (a: N[]) => !a.includes(0)],
  array_bool_or: ["B", (a: N[]) => a.includes(1)],
  array_bool_xor: ["B", (a: N[]) => dot(a, a) % 2 === 1],
  array_int_element: ["vIv", element],
  array_bool_element: ["vBb", element],
  array_var_int_element: ["vVv", element],
  array_var_bool_element: ["vBb", element],
  array_int_minimum: ["vV", (a: N, list: N[]) => Math.min(...list) === a],
  array_int_maximum: ["vV", (a: N, list: N[]) => Math.max(...list) === a],
};
for (const [name, order] of Object.entries(ORDERS)) {
  const linear = (a: N[], b: N[], c: N) => order(dot(a, b), c);
  DEFINITIONS[`int_${name}`] = ["vv", order];
  DEFINITIONS[`bool_${name}`] = ["bb", order];
  DEFINITIONS[`int_lin_${name}`] = ["IVi", linear];
  if (name[0] !== "g") DEFINITIONS[`bool_lin_${name}`] = ["IBv", linear];
}

const NAMES = Object.keys(DEFINITIONS);
/** Those that let the reader replace a variable. */
const NAMING = ["bool2int", "bool_not", "int_eq", "int_ne", "int_le", "bool_clause"];
const VARIABLES = ["x", "y", "z", "p", "q", "r"];

interface Part<Result> {
  readonly text: string;
  at(values: N[]): Result;
}

function randomArgument(type: string, length: number, random: Random): Part<unknown> {
  if (type === "s" || type < "a") {
    const cellType = type === "s" ? "i" : type.toLowerCase();
    const cells = Array.from({ length }, () => randomArgument(cellType, 0, random));
    const list = cells.map(({ text }) => text);
    return { text: type === "s" ? `{${list}}` : `[${list}]`, at: (v) => cells.map((c) => c.at(v)) };
  }
  if (type === "i" || random.chance(0.25)) {
    const value = type === "b" ? random.below(2) : random.between(-2, 3);
    return { text: `${type === "b" ? value === 1 : value}`, at: () => value };
  }
  const id = random.below(3) + (type === "b" ? 3 : 0);
  return { text: VARIABLES[id], at: (values) => values[id] };
}

function randomCall(name: string, random: Random): Part<boolean> {
  const [types, holds] = DEFINITIONS[name];
  const length = random.below(4);
  const args = Array.from(types, (type) => randomArgument(type, length, random));
  const truth = (values: N[]) => holds(...args.map((arg) => arg.at(values) as never));
  const list = args.map(({ text }) => text);
  const form = ["", "_reif", "_imp", "_reif"][random.below(4)];
  if (form === "") return { text: `${name}(${list})`, at: truth };
  const literal = randomArgument("b", 0, random);
  const isBare = form === "_reif" && /_(and|x?or)$/.test(name);
  return {
    text: `${name}${isBare ? "" : form}(${list},${literal.text})`,
    at: (values) => literal.at(values) === 1 ? truth(values) : form === "_imp" || !truth(values),
  };
}

async function checkProgram(names: readonly string[], random: Random) {
  const calls = names.map((name) => randomCall(name, random));
  const domains = VARIABLES.map((_, id) =>
    id < 3 ? [-2, -1, 0, 1, 2, 3].filter(() => random.chance(0.7)) : [0, 1]
  );
  const shown = VARIABLES.map(() => random.chance(0.4));
  const text =
    VARIABLES.map((name, id) =>
      `var ${id < 3 ? `{${domains[id]}}` : "bool"}: ${name} :: ${
        shown[id] ? "output_var" : "var_is_introduced"
      };\n`
    ).join("") + calls.map(({ text }) => `constraint ${text};\n`).join("") + "solve satisfy;";
  const expected = domains
    .reduce<N[][]>((all, domain) => all.flatMap((v) => domain.map((d) => [...v, d])), [[]])
    .filter((values) => calls.every((call) => call.at(values)))
    .map((values) => values.flatMap((v, id) => shown[id] ? [id < 3 ? v : v === 1] : []).join(" "));
  assertEquals((await solutionsIn(text)).sort(), expected.sort(), text);
}

const EFFORT = Number(Deno.env.get("ARCWISE_EFFORT") ?? 1);

Deno.test("each builtin has its solutions, plain, reified and half-reified", async () => {
  assertEquals(NAMES.toSorted(), Object.keys(BUILTINS).sort());
  const random = new Random(1);
  for (const name of NAMES) {
    for (let i = 0; i < 12 * EFFORT; i++) await checkProgram([name], random);
  }
});

Deno.test("replacing introduced variables keeps the solutions, also in cycles", async () => {
  const random = new Random(2);
  const some = (names: readonly string[]) => names[random.below(names.length)];
  for (let i = 0; i < 400 * EFFORT; i++) {
    await checkProgram([some(NAMING), some(NAMING), some(NAMING), some(NAMES)], random);
  }
});
