/**
 * A constraint solver. State a {@linkcode Model}, then {@linkcode solve} it, list or count its
 * {@linkcode solutions}, {@linkcode shave} it, or {@linkcode configure} it one choice at a time.
 *
 * @example Eight queens
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { allDifferent, countSolutions, Model, range } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * const rows = model.intVars("q", 8, range(0, 7));
 * model.add(allDifferent(rows));
 * model.add(allDifferent(rows.map((row, i) => row.add(i))));
 * model.add(allDifferent(rows.map((row, i) => row.sub(i))));
 * assertEquals((await countSolutions(model)).solutions, 92);
 * ```
 *
 * @module
 */

export { Model, type Requirement } from "./src/library/model.ts";
export { range } from "./src/library/int_sets.ts";
export { and, maximum, minimum, or, product, sum } from "./src/library/aggregates.ts";
export type {
  BoolExpr,
  BoolVar,
  Comparable,
  Constraint,
  DomainsOf,
  EnumVar,
  Grid,
  IntExpr,
  IntLike,
  IntSet,
  IntVar,
  Operand,
  Quantity,
  Range,
  Row,
  Value,
  ValuesOf,
  Var,
} from "./src/library/types.ts";

export {
  ANY,
  instantiation,
  predicate,
  slide,
  table,
} from "./src/library/constraints/relations.ts";
export {
  type Automaton,
  mdd,
  regular,
  type Transition,
} from "./src/library/constraints/languages.ts";
export {
  allDifferent,
  allDifferentLists,
  allEqual,
  lex,
  type Order,
  ordered,
  precedence,
} from "./src/library/constraints/comparisons.ts";
export { cardinality, count, nValues } from "./src/library/constraints/counting.ts";
export {
  channel,
  circuit,
  element,
  maximumArg,
  minimumArg,
  type Rank,
} from "./src/library/constraints/positions.ts";
export {
  binLoads,
  binPacking,
  cumulative,
  knapsack,
  noOverlap,
  type Span,
  type Task,
} from "./src/library/constraints/packing.ts";

export {
  countSolutions,
  solutions,
  solve,
  type SolveOptions,
  type SolveResult,
} from "./src/library/solving.ts";
export { shave, type ShaveOptions, type ShaveResult } from "./src/library/shaving.ts";
export { type Choice, type Configurator, configure } from "./src/library/configurator.ts";
export { readModel, type ReadOptions, toXcsp3 } from "./src/library/files.ts";
export type { CallOptions } from "./src/library/calls.ts";
export type { Domains, Solution } from "./src/library/results.ts";
export type { FormatName } from "./src/formats/names.ts";
export type { Progress, ShaveStats, ShaveSummary, SolveStats } from "./src/jobs/outcome.ts";
export type {
  AcSettings,
  EngineSettings,
  OrderSettings,
  ShaveSettings,
  SolveSettings,
} from "./src/runtime/settings.ts";

export { InputError, type Place, UnsupportedError, UsageError } from "./src/model/errors.ts";
