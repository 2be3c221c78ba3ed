/** A small model for each global constraint of the solver library, and for the builtins' rules. */

export interface Case {
  /** The standard library's file that declares the constraint. */
  readonly include: string;
  readonly declarations: string;
  readonly constraint: string;
  /** The library's file that it is there to test, and the predicate that must reach the solver. */
  readonly file?: string;
  readonly reaches: string;
}

const X = "array[0..3] of var {-1, 0, 1, 3}: x;";
const N = `${X} var 0..3: n;`;
const V = `${N} var 0..1: v;`;
const BITS = "array[2..5] of var bool: x;";
const TASKS = "array[1..3] of var 0..2: s; array[1..3] of var 0..2: d;";
const OPTIONAL = "array[1..3] of var opt -1..1: s; var 0..2: d;";
const BOXES = "array[1..3] of var 0..1: x; array[1..3] of var 0..1: y; var 0..2: w; var 0..1: h;";
const BOXES_K = "array[1..3, 1..2] of var 0..1: p; var 0..2: w; var 0..1: h;";
const SIZES = "[w, 1, 1], [1, h, 2]";
const SIZES_K = "[|w, 1|1, h|1, 2|]";
const WORD = "array[0..3] of var 0..3: x;";
const MOVES = "[2, 1, 0, 3, 1, 3]";
const CHOICES = "[{1, 2}, {1}, {}, {3}, {3}, {1, 3}]";
const DIAGRAM = "x, 4, [1, 2, 2, 3], 6, [1, 1, 2, 3, 3, 4]";
const THREE = "array[1..3] of var 0..3: x;";

type Row = [include: string, file: string, reaches: string, declarations: string, call: string];

/** An empty `reaches` is the name of the file. */
// deno-fmt-ignore
const ROWS: Row[] = [
  ["all_different", "all_different_int", "", X, "all_different(x)"],
  ["alldifferent_except", "alldifferent_except", "", X, "alldifferent_except(x, {0, 3})"],
  ["all_equal", "all_equal_int", "", X, "all_equal(x)"],
  ["among", "among", "", N, "among(n, x, {-1, 3})"],
  ...["eq", "neq", "leq", "lt", "geq", "gt"].map((op): Row => [`count_${op}`, `count_${op}`, "", V, `count_${op}(x, v, n)`]),
  ["nvalue", "nvalue", "", N, "nvalue(n, x)"],
  ["global_cardinality", "global_cardinality", "", V, "global_cardinality(x, [3, 0], [n, v])"],
  ["global_cardinality_closed", "global_cardinality_closed", "", V, "global_cardinality_closed(x, [3, 0], [n, v])"],
  ["global_cardinality", "global_cardinality_low_up", "", X, "global_cardinality(x, [3, 0], [1, 0], [2, 1])"],
  ["global_cardinality_closed", "global_cardinality_low_up_closed", "", X, "global_cardinality_closed(x, [3, 0], [1, 0], [3, 2])"],
  ["globals", "arg_min_int", "minimum_arg", N, "minimum_arg(x, n)"],
  ["arg_max", "arg_max_int", "maximum_arg", N, "maximum_arg(x, n)"],
  ["globals", "arg_min_bool", "minimum_arg", `${BITS} var 0..9: n;`, "minimum_arg(x, n)"],
  ["arg_max", "arg_max_bool", "maximum_arg", `${BITS} var 0..9: n;`, "maximum_arg(x, n)"],
  ["bin_packing", "bin_packing", "", X, "bin_packing(3, x, array1d(0..3, [2, 0, 1, 2]))"],
  ["bin_packing_capa", "bin_packing_capa", "bin_loads", THREE, "bin_packing_capa([3, 2], x, [2, 0, 2])"],
  ["bin_packing_load", "bin_packing_load", "bin_loads", `${THREE} array[2..3] of var 0..4: load;`, "bin_packing_load(load, x, [2, 0, 1])"],
  ["circuit", "circuit", "circuit", "array[2..6] of var 1..7: x;", "circuit(x)"],
  ["subcircuit", "subcircuit", "subcircuit", "array[-1..2] of var -1..4: x;", "subcircuit(x)"],
  ["inverse", "inverse", "inverse", "array[0..2] of var 0..7: f; array[4..6] of var 0..7: g;", "inverse(f, g)"],
  ["cumulative", "cumulative", "cumulative", `${TASKS} var 0..2: r; var 1..2: b;`, "cumulative(s, d, [r, 1, 2], b)"],
  ["cumulative_opt", "cumulative_opt", "cumulative", `${OPTIONAL} var 1..3: b;`, "cumulative(s, [d, 2, 1], [1, 2, 2], b)"],
  ["disjunctive", "disjunctive", "no_overlap", TASKS, "disjunctive(s, d)"],
  ["disjunctive_strict", "disjunctive_strict", "no_overlap", TASKS, "disjunctive_strict(s, d)"],
  ["disjunctive_opt", "disjunctive_opt", "no_overlap", OPTIONAL, "disjunctive(s, [d, 2, 1])"],
  ["disjunctive_strict_opt", "disjunctive_strict_opt", "no_overlap", OPTIONAL, "disjunctive_strict(s, [d, 2, 1])"],
  ["diffn", "diffn", "no_overlap", BOXES, `diffn(x, y, ${SIZES})`],
  ["diffn_nonstrict", "diffn_nonstrict", "no_overlap", BOXES, `diffn_nonstrict(x, y, ${SIZES})`],
  ["diffn_k", "diffn_k", "no_overlap", BOXES_K, `diffn_k(p, ${SIZES_K})`],
  ["diffn_nonstrict_k", "diffn_nonstrict_k", "no_overlap", BOXES_K, `diffn_nonstrict_k(p, ${SIZES_K})`],
  ["lex_less", "lex_less_int", "lex", V, "lex_less([v, n], [x[0], x[1], x[2]]) /\\ lex_less([x[3], v], [n, x[0]])"],
  ["lex_lesseq", "lex_lesseq_int", "lex", V, "lex_lesseq([x[0], x[1], x[2]], [v, n]) /\\ lex_lesseq([x[3], v], [n, x[0]])"],
  ["lex_less", "lex_less_bool", "lex", BITS, "lex_less(x[2..3], x[4..5])"],
  ["lex_lesseq", "lex_lesseq_bool", "lex", BITS, "lex_lesseq(x[2..3], x[4..5])"],
  ["mdd", "mdd", "mdd", THREE, `mdd(${DIAGRAM}, [{0}, {2, 3}, 1..2, {0}, {3}, {1, 3}], [2, 3, 4, 4, 4, 0])`],
  ["mdd_nondet", "mdd_nondet", "mdd", THREE, `mdd_nondet(${DIAGRAM}, [{0, 2}, {2, 3}, 1..2, {0}, {1}, {1, 3}], [2, 3, 4, 4, 4, 0])`],
  ["regular", "regular", "regular", WORD, `regular(x, 3, 2, array2d(1..3, 1..2, ${MOVES}), 1, {1, 3})`],
  ["regular_set", "regular_set", "regular", WORD, `regular(x, 3, 2..3, array2d(1..3, 2..3, ${MOVES}), 2, {3})`],
  ["regular_nfa", "regular_nfa", "regular_nfa", WORD, `regular_nfa(x, 3, 2, array2d(1..3, 1..2, ${CHOICES}), 1, {3})`],
  ["regular_nfa", "regular_nfa_set", "regular_nfa", WORD, `regular_nfa(x, 3, 0..1, array2d(1..3, 0..1, ${CHOICES}), 1, {3})`],
  ["seq_precede_chain", "seq_precede_chain_int", "precedence", "array[0..3] of var -1..3: x;", "seq_precede_chain(x)"],
  ["value_precede", "value_precede_int", "precedence", X, "value_precede(3, 0, x)"],
  ["value_precede_chain", "value_precede_chain_int", "precedence", X, "value_precede_chain([3, -1, 1], x)"],
  ["table", "table_int", "table", THREE, "table(x, [|0, 1, 2|3, 3, 0|9, 1, 1|0, 1, 2|])"],
  ["table", "table_bool", "table", "array[1..2] of var bool: x;", "table(x, [|true, false|false, false|])"],
];

export const CASES: readonly Case[] = [
  ...ROWS.map(([include, file, reaches, declarations, constraint]) => ({
    include,
    declarations,
    constraint,
    file: `fzn_${file}.mzn`,
    reaches: reaches ? `arcwise_${reaches}` : `fzn_${file}`,
  })),
  ...[
    ["arcwise_element", `${X} var -2..5: i;`, "x[i] = 1 \\/ i = 5"],
    [
      "arcwise_element_2d",
      "array[0..1, 2..4] of var bool: m; var -1..2: i; var 1..5: j;",
      "not m[i, j] -> i = 1",
    ],
    ["array_int_maximum", N, "max(x) - min(x) = n"],
    ["int_div", "var -3..3: a; var -2..2: b; var -3..3: c;", "a div b = c \\/ not (a mod b >= c)"],
    ["int_times", "var -3..3: a; var int: b; var -2..2: c;", "b = a * c /\\ abs(b) > 2"],
    ["bool_lin_eq", "var set of 1..4: s; var set of 2..5: t;", "card(s intersect t) = 2"],
  ].map(([reaches, declarations, constraint]) => ({
    include: "stdlib",
    declarations,
    constraint,
    reaches,
  })),
];
