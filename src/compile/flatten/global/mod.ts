/** The lowerings of the global constraints. */

import type { Constraint } from "../../../model/constraint.ts";
import type { Flattener, GlobalKind, Lowerings } from "../flattener.ts";
import { lowerAllDifferent, lowerAllDifferentLists } from "./all_different.ts";
import { lowerAutomaton } from "./automata.ts";
import { lowerAllEqual, lowerCount, lowerNValues } from "./counting.ts";
import { lowerCumulative } from "./cumulative.ts";
import { lowerNoOverlap } from "./no_overlap.ts";
import { lowerArg, lowerLex, lowerOrdered, lowerPrecedence } from "./ordering.ts";
import { lowerBinLoads, lowerBinPacking, lowerCardinality, lowerKnapsack } from "./packing.ts";
import { tabulated } from "./small.ts";
import { lowerChannel, lowerChannelValue, lowerCircuit } from "./successors.ts";

const LOWERINGS: Lowerings<GlobalKind> = {
  allDifferent: lowerAllDifferent,
  allDifferentLists: lowerAllDifferentLists,
  allEqual: lowerAllEqual,
  binLoads: lowerBinLoads,
  binPacking: lowerBinPacking,
  cardinality: lowerCardinality,
  channel: lowerChannel,
  channelValue: lowerChannelValue,
  circuit: lowerCircuit,
  count: lowerCount,
  cumulative: lowerCumulative,
  knapsack: lowerKnapsack,
  lex: lowerLex,
  maximumArg: lowerArg,
  mdd: lowerAutomaton,
  minimumArg: lowerArg,
  noOverlap: lowerNoOverlap,
  nValues: lowerNValues,
  ordered: lowerOrdered,
  precedence: lowerPrecedence,
  regular: lowerAutomaton,
};

function lowerGlobal(constraint: Constraint<GlobalKind>, flattener: Flattener): void {
  if (tabulated(constraint, flattener)) return;
  LOWERINGS[constraint.kind](constraint as never, flattener);
}

export const GLOBAL_LOWERINGS = Object.fromEntries(
  Object.keys(LOWERINGS).map((kind) => [kind, lowerGlobal]),
) as Record<GlobalKind, typeof lowerGlobal>;
