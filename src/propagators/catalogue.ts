/** The link between a primitive, which is plain data, and the propagator that enforces it. */

import type { Propagator } from "../core/propagator.ts";
import type { Store } from "../core/store.ts";

type PropagatorClass = new (store: Store, spec: never) => Propagator;

/** The class for each kind of primitive. A run loads few of them, and start-up counts in each. */
const LOADERS = {
  atMost: async () => (await import("./basic/at_most.ts")).AtMost,
  binLoads: async () => (await import("./global/bin_loads.ts")).BinLoads,
  boxes: async () => (await import("./global/boxes.ts")).Boxes,
  channel: async () => (await import("./global/channel.ts")).Channel,
  channelValue: async () => (await import("./global/channel_value.ts")).ChannelValue,
  circuit: async () => (await import("./global/circuit.ts")).Circuit,
  clauses: async () => (await import("./basic/clauses.ts")).Clauses,
  conflicts: async () => (await import("./basic/conflict_table.ts")).ConflictTable,
  connectivity: async () => (await import("./global/connectivity.ts")).Connectivity,
  count: async () => (await import("./global/count.ts")).Count,
  coverage: async () => (await import("./global/coverage.ts")).Coverage,
  difference: async () => (await import("./basic/difference.ts")).Difference,
  disjunction: async () => (await import("./global/disjunction.ts")).Disjunction,
  distinctLists: async () => (await import("./global/distinct_lists.ts")).DistinctLists,
  distinctMatching: async () => (await import("./global/distinct_matching.ts")).DistinctMatching,
  distinctValues: async () => (await import("./global/distinct_values.ts")).DistinctValues,
  element: async () => (await import("./basic/element.ts")).Element,
  energy: async () => (await import("./global/energy.ts")).Energy,
  equal: async () => (await import("./basic/equal.ts")).Equal,
  expression: async () => (await import("./basic/expression.ts")).Expression,
  extremum: async () => (await import("./basic/extremum.ts")).Extremum,
  layeredGraph: async () => (await import("./global/layered_graph.ts")).LayeredGraph,
  lex: async () => (await import("./global/lex.ts")).Lex,
  member: async () => (await import("./basic/member.ts")).Member,
  nValues: async () => (await import("./global/n_values.ts")).NValues,
  notAllEqual: async () => (await import("./global/not_all_equal.ts")).NotAllEqual,
  precedence: async () => (await import("./global/precedence.ts")).Precedence,
  predicate: async () => (await import("./basic/forward_check.ts")).ForwardCheck,
  reifiedEqual: async () => (await import("./basic/equal.ts")).ReifiedEqual,
  reifiedSum: async () => (await import("./basic/sum.ts")).ReifiedSum,
  sumInside: async () => (await import("./basic/sum.ts")).SumInside,
  sumOutside: async () => (await import("./basic/sum.ts")).SumOutside,
  table: async () => (await import("./basic/compact_table.ts")).CompactTable,
  timeTable: async () => (await import("./global/time_table.ts")).TimeTable,
  tinyTable: async () => (await import("./basic/tiny_table.ts")).TinyTable,
  unaryResource: async () => (await import("./global/unary_resource.ts")).UnaryResource,
} satisfies Record<string, () => Promise<PropagatorClass>>;

type Kind = keyof typeof LOADERS;
type SpecOf<Of extends Kind> = ConstructorParameters<Awaited<ReturnType<typeof LOADERS[Of]>>>[1];

/**
 * A constraint that one propagator enforces: a kind, with the second argument of its constructor.
 * It names variables by number, and is cloned to each worker unless it holds a function.
 */
export type Primitive = { [Of in Kind]: { readonly kind: Of } & SpecOf<Of> }[Kind];

/** Makes the propagator of a primitive. */
export type Factory = (store: Store, primitive: Primitive) => Propagator;

/** A factory for the kinds of these primitives. */
export async function factoryFor(primitives: readonly Primitive[]): Promise<Factory> {
  const classes = new Map<Kind, PropagatorClass>();
  for (const { kind } of primitives) {
    if (!classes.has(kind)) classes.set(kind, await LOADERS[kind]());
  }
  return (store, primitive) => new (classes.get(primitive.kind)!)(store, primitive as never);
}
