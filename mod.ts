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

export { type Goal, Model, type Shape } from "./src/library/model.ts";
export type { SavedModel } from "./src/library/json/mod.ts";
export { named } from "./src/library/statement.ts";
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
  Requirement,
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

export { element, type Lookup } from "./src/library/constraints/element.ts";
export {
  type FlexibleTask,
  machines,
  type Mode,
  type TaskOptions,
  type TaskVar,
} from "./src/library/tasks.ts";
export type { RouteOptions, Routes, Stop } from "./src/library/routes.ts";
export {
  type BestOptions,
  countSolutions,
  type EnumerateOptions,
  solutions,
  solve,
  type SolveOptions,
  type Variables,
} from "./src/library/solving.ts";
export type { Score, SolveResult } from "./src/library/search.ts";
export type { Hint, Values } from "./src/library/hints.ts";
export type { StopOptions } from "./src/jobs/options.ts";
export {
  type ConflictOptions,
  type ConflictResult,
  type Culprit,
  findConflict,
} from "./src/library/conflicts.ts";
export { createSolver, type Solver } from "./src/library/solver.ts";
export { shave, type ShaveOptions, type ShaveResult } from "./src/library/shaving.ts";
export { configure } from "./src/library/configurator/mod.ts";
export type { Choice, Configurator, Reasons } from "./src/library/configurator/types.ts";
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
