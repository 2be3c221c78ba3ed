/**
 * The solver library: the MiniZinc files that hand constraints over whole. They are held as text,
 * so that they are wherever the code is.
 */

import { BUILTINS, predicateNamed } from "./builtins.ts";
import { GLOBALS } from "./globals.ts";
import type { Letter } from "./signature.ts";

const TYPES: Readonly<Record<Letter, string>> = {
  i: "int",
  I: "array[int] of int",
  s: "set of int",
  S: "array[int] of set of int",
  v: "var int",
  V: "array[int] of var int",
  b: "var bool",
  B: "array[int] of var bool",
};
const { i: INT, I: INTS, s: SET, S: SETS, v: VAR, V: VARS, b: BOOL, B: BOOLS } = TYPES;
const OPTIONALS = "array[int] of var opt int";
const matrix = (type: string): string => `array[int, int] of ${type}`;
const all = (...parts: string[]): string => parts.join("\n  /\\ ");
const first = (array: string): string => `min(index_set(${array}))`;

/** The declaration of a predicate that the reader takes. */
function declared(name: string): string {
  const { letters } = predicateNamed({ ...BUILTINS, ...GLOBALS }, name, 0)!;
  const parameters = Array.from(letters, (letter, i) => `${TYPES[letter as Letter]}: a${i + 1}`);
  return `predicate ${name}(${parameters.join(", ")});\n`;
}

function defined(name: string, parameters: string, body: string): string {
  return `predicate ${name}(${parameters}) =\n  ${body};\n`;
}

interface Redefinition {
  /** The predicate's name, where it is not its file's. */
  readonly name?: string;
  readonly parameters: string;
  readonly body: string;
  /** Whether to define its reified form too, which the standard library refuses. */
  readonly reifies?: boolean;
}

function regular(symbols: string, cell: string, name?: string): Redefinition {
  const native = cell === INT ? "arcwise_regular" : "arcwise_regular_nfa";
  return {
    name,
    parameters: `${VARS}: x, int: Q, ${symbols}: S, ${matrix(cell)}: d, int: q0, ${SET}: F`,
    body: `${native}(x, ${symbols === INT ? "1..S" : "S"}, array1d(d), q0, F)`,
    reifies: true,
  };
}

function table(type: string): Redefinition {
  return {
    parameters: `array[int] of var ${type}: x, ${matrix(type)}: t`,
    body: "if length(x) = 0 then true else arcwise_table(x, array1d(t)) endif",
    reifies: true,
  };
}

function extremeAt(extreme: string, type: string): Redefinition {
  return {
    name: `fzn_${extreme}_arg_${type}`,
    parameters: `array[int] of var ${type}: x, ${VAR}: i`,
    body: `arcwise_${extreme}_arg(x, ${first("x")}, i)`,
  };
}

/** The reader numbers bins from 0. Below a first bin of 1 stands one that no item goes to. */
function bins(type: string, exact: number): Redefinition {
  return {
    parameters: `${type}: load, ${VARS}: bin, ${INTS}: w`,
    body: all(
      "forall(b in bin)(b in index_set(load))",
      `if length(load) = 0 then true
  elseif ${first("load")} = 1 then arcwise_bin_loads([0] ++ load, bin, w, ${exact})
  else arcwise_bin_loads(load, [b - ${first("load")} | b in bin], w, ${exact}) endif`,
    ),
  };
}

const STARTS = "[deopt(t) | t in s]";
const PRESENT = "[occurs(t) | t in s]";

function disjunctive(strict: number, optional: boolean): Redefinition {
  return {
    parameters: `${optional ? OPTIONALS : VARS}: s, ${VARS}: d`,
    body: all(
      "forall(e in d)(e >= 0)",
      `arcwise_no_overlap(${optional ? STARTS : "s"}, d, 1, ${strict}, ${
        optional ? PRESENT : "[]"
      })`,
    ),
  };
}

function cumulative(optional: boolean): Redefinition {
  return {
    parameters: `${optional ? OPTIONALS : VARS}: s, ${VARS}: d, ${VARS}: r, ${VAR}: b`,
    body: all(
      "b >= 0",
      `arcwise_cumulative(${optional ? STARTS : "s"}, d, r, b, ${optional ? PRESENT : "[]"})`,
    ),
  };
}

function rectangles(strict: number): Redefinition {
  const pairs = (a: string, b: string): string =>
    `[if k = 1 then ${a}[i] else ${b}[i] endif | i in index_set(x), k in 1..2]`;
  return {
    parameters: `${VARS}: x, ${VARS}: y, ${VARS}: dx, ${VARS}: dy`,
    body: `arcwise_no_overlap(${pairs("x", "y")},\n    ${pairs("dx", "dy")}, 2, ${strict}, [])`,
  };
}

function boxes(strict: number): Redefinition {
  return {
    parameters: `${matrix(VAR)}: corner, ${matrix(VAR)}: size`,
    body: `if length(corner) = 0 then true else
  arcwise_no_overlap(array1d(corner), array1d(size), card(index_set_2of2(corner)), ${strict}, [])
  endif`,
  };
}

const DIAGRAM: Redefinition = {
  parameters:
    `${VARS}: x, int: N, ${INTS}: level, int: E, ${INTS}: from, ${SETS}: label, ${INTS}: to`,
  body: "arcwise_mdd(x, N, from, label, to)",
  reifies: true,
};

/** By the name of the standard library's file that each replaces. */
const REDEFINITIONS: Readonly<Record<string, Redefinition>> = {
  fzn_arg_min_int: extremeAt("minimum", "int"),
  fzn_arg_max_int: extremeAt("maximum", "int"),
  fzn_arg_min_bool: extremeAt("minimum", "bool"),
  fzn_arg_max_bool: extremeAt("maximum", "bool"),
  fzn_bin_packing_capa: bins(INTS, 0),
  fzn_bin_packing_load: bins(VARS, 1),
  fzn_circuit: {
    parameters: `${VARS}: x`,
    body: `if length(x) = 0 then true else arcwise_circuit(x, ${first("x")}) endif`,
    reifies: true,
  },
  // The reader's circuit is never empty, so two further nodes make one where the others do not.
  fzn_subcircuit: {
    parameters: `${VARS}: x`,
    body: `if length(x) = 0 then true else let {
    int: last = max(index_set(x));
    var int: empty = forall(i in index_set(x))(x[i] = i);
  } in forall(next in x)(next in index_set(x))
  /\\ arcwise_subcircuit(x ++ [last + 1 + empty, last + 2 - empty], ${first("x")}) endif`,
    reifies: true,
  },
  fzn_cumulative: cumulative(false),
  fzn_cumulative_opt: cumulative(true),
  fzn_diffn: rectangles(1),
  fzn_diffn_nonstrict: rectangles(0),
  fzn_diffn_k: boxes(1),
  fzn_diffn_nonstrict_k: boxes(0),
  fzn_disjunctive: disjunctive(0, false),
  fzn_disjunctive_opt: disjunctive(0, true),
  fzn_disjunctive_strict: disjunctive(1, false),
  fzn_disjunctive_strict_opt: disjunctive(1, true),
  fzn_inverse: {
    parameters: `${VARS}: f, ${VARS}: g`,
    body: `if length(f) = 0 \\/ length(g) = 0 then length(f) = length(g)
  else arcwise_inverse(f, ${first("f")}, g, ${first("g")}) endif`,
  },
  fzn_lex_less_bool: { parameters: `${BOOLS}: x, ${BOOLS}: y`, body: "arcwise_lex(x, y, 1)" },
  fzn_lex_less_int: { parameters: `${VARS}: x, ${VARS}: y`, body: "arcwise_lex(x, y, 1)" },
  fzn_lex_lesseq_bool: { parameters: `${BOOLS}: x, ${BOOLS}: y`, body: "arcwise_lex(x, y, 0)" },
  fzn_lex_lesseq_int: { parameters: `${VARS}: x, ${VARS}: y`, body: "arcwise_lex(x, y, 0)" },
  fzn_mdd: DIAGRAM,
  fzn_mdd_nondet: DIAGRAM,
  fzn_regular: regular(INT, INT),
  fzn_regular_set: regular(SET, INT),
  fzn_regular_nfa: regular(INT, SET),
  fzn_regular_nfa_set: regular(SET, SET, "fzn_regular_nfa"),
  fzn_seq_precede_chain_int: {
    parameters: `${VARS}: x`,
    body: "if length(x) = 0 then true else arcwise_precedence([v | v in 1..ub_array(x)], x) endif",
    reifies: true,
  },
  fzn_table_bool: table("bool"),
  fzn_table_int: table("int"),
  fzn_value_precede_int: {
    parameters: `int: s, int: t, ${VARS}: x`,
    body: "if s = t then forall(v in x)(v != t) else arcwise_precedence([s, t], x) endif",
    reifies: true,
  },
  fzn_value_precede_chain_int: {
    parameters: `${INTS}: values, ${VARS}: x`,
    body: "arcwise_precedence(values, x)",
    reifies: true,
  },
};

/** Elements keep their own indices. Those of floats and sets go to the builtins. */
function elements(dimensions: 1 | 2): string {
  return ["int", "bool", "float", "set"].map((name) => {
    const type = name === "set" ? "var set of int" : `var ${name}`;
    const isOurs = name === "int" || name === "bool";
    const [row, column] = [1, 2].map((k) => `min(index_set_${k}of2(x))`);
    const width = "card(index_set_2of2(x))";
    const builtin = (index: string): string => `array_var_${name}_element(${index}, array1d(x), y)`;
    return dimensions === 1
      ? defined(
        `array_var_${name}_element_nonshifted`,
        `${VAR}: i, array[int] of ${type}: x, ${type}: y`,
        isOurs ? `arcwise_element(i, x, y, ${first("x")})` : builtin(`i - ${first("x")} + 1`),
      )
      : defined(
        `array_var_${name}_element2d_nonshifted`,
        `${VAR}: i, ${VAR}: j, ${matrix(type)}: x, ${type}: y`,
        isOurs
          ? `arcwise_element_2d(i, j, array1d(x), y, ${row}, ${column}, ${width})`
          : builtin(`(i - ${row}) * ${width} + j - ${column} + 1`),
      );
  }).join("");
}

/** The text of each file, by its name. */
export function libraryFiles(): Map<string, string> {
  const names = Object.keys(GLOBALS);
  const ours = names.filter((name) => !name.startsWith("fzn_"));
  const files: Record<string, string> = {
    "redefinitions": `include "nosets.mzn";\n` +
      ours.map((name) => declared(name) + declared(`${name}_reif`)).join(""),
    "redefinitions-2.0": declared("bool_clause_reif") +
      ["minimum", "maximum"].map((extreme) =>
        declared(`array_int_${extreme}`) +
        `predicate array_float_${extreme}(var float: m, array[int] of var float: x);\n`
      ).join(""),
    "redefinitions-2.0.2": defined("symmetry_breaking_constraint", `${BOOL}: b`, "b") +
      defined("redundant_constraint", `${BOOL}: b`, "b") + elements(1),
    "redefinitions-2.5.2": elements(2),
  };
  for (const name of names) if (!ours.includes(name)) files[name] = declared(name);
  for (const [file, { name = file, parameters, body, reifies }] of Object.entries(REDEFINITIONS)) {
    files[file] = defined(name, parameters, body);
    if (!reifies) continue;
    files[`${file}_reif`] = defined(`${name}_reif`, `${parameters}, ${BOOL}: b`, `b <-> (${body})`);
  }
  const heading = "% Part of arcwise's solver library, as written by `arcwise minizinc`.\n\n";
  return new Map(Object.entries(files).map(([name, text]) => [`${name}.mzn`, heading + text]));
}
