import type { GlobalKind, Lowerings } from "../draft.ts";
import { lowerAllDifferent, lowerAllDifferentLists } from "./all_different.ts";
import { lowerAutomaton } from "./automata.ts";
import { lowerAllEqual, lowerCount, lowerNValues } from "./counting.ts";
import { lowerCumulative } from "./cumulative.ts";
import { lowerNoOverlap } from "./no_overlap.ts";
import { lowerArg, lowerLex, lowerOrdered, lowerPrecedence } from "./ordering.ts";
import { lowerBinLoads, lowerBinPacking, lowerCardinality, lowerKnapsack } from "./packing.ts";
import { lowerChannel, lowerChannelValue, lowerCircuit } from "./successors.ts";

export const GLOBAL_LOWERINGS: Lowerings<GlobalKind> = {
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
