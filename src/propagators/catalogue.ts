/** The link between a flat constraint, which is plain data, and the propagator that enforces it. */

import type { Literal } from "../engine/literal.ts";
import type { Propagator } from "../engine/propagator.ts";
import type { Store } from "../engine/store.ts";

type PropagatorClass = new (store: Store, spec: never) => Propagator;

/** The class for each kind of flat constraint. A run loads few of them, and start-up counts in each. */
const LOADERS = {
  atMost: async () => (await import("./linear/at_most.ts")).AtMost,
  binLoads: async () => (await import("./packing/bin_loads.ts")).BinLoads,
  boxes: async () => (await import("./scheduling/boxes.ts")).Boxes,
  channel: async () => (await import("./all_different/channel.ts")).Channel,
  channelValue: async () => (await import("./all_different/channel_value.ts")).ChannelValue,
  checked: async () => (await import("./logic/checked.ts")).Checked,
  circuit: async () => (await import("./graph/circuit.ts")).Circuit,
  clauses: async () => (await import("./logic/clauses.ts")).Clauses,
  conflicts: async () => (await import("./table/conflict_table.ts")).ConflictTable,
  connectivity: async () => (await import("./graph/connectivity.ts")).Connectivity,
  count: async () => (await import("./counting/count.ts")).Count,
  coverage: async () => (await import("./counting/coverage.ts")).Coverage,
  difference: async () => (await import("./linear/difference.ts")).Difference,
  distinctBounds: async () => (await import("./all_different/distinct_bounds.ts")).DistinctBounds,
  distinctLists: async () => (await import("./all_different/distinct_lists.ts")).DistinctLists,
  distinctMatching: async () =>
    (await import("./all_different/distinct_matching.ts")).DistinctMatching,
  distinctValues: async () => (await import("./all_different/distinct_values.ts")).DistinctValues,
  element: async () => (await import("./arithmetic/element.ts")).Element,
  energy: async () => (await import("./scheduling/energy.ts")).Energy,
  enforcedArcs: async () => (await import("./logic/enforced_arcs.ts")).EnforcedArcs,
  enforcedAtMost: async () => (await import("./linear/at_most.ts")).EnforcedAtMost,
  enforcedSum: async () => (await import("./linear/sum.ts")).EnforcedSum,
  equal: async () => (await import("./logic/equal.ts")).Equal,
  expression: async () => (await import("./arithmetic/expression.ts")).Expression,
  extremum: async () => (await import("./arithmetic/extremum.ts")).Extremum,
  layeredGraph: async () => (await import("./table/layered_graph.ts")).LayeredGraph,
  lex: async () => (await import("./ordering/lex.ts")).Lex,
  longChannel: async () => (await import("./all_different/channel.ts")).LongChannel,
  longDistinct: async () => (await import("./all_different/long_distinct.ts")).LongDistinct,
  member: async () => (await import("./logic/member.ts")).Member,
  nValues: async () => (await import("./counting/n_values.ts")).NValues,
  notAllEqual: async () => (await import("./all_different/not_all_equal.ts")).NotAllEqual,
  precedence: async () => (await import("./ordering/precedence.ts")).Precedence,
  precedences: async () => (await import("./scheduling/precedence_graph.ts")).PrecedenceGraph,
  predicate: async () => (await import("./table/forward_check.ts")).ForwardCheck,
  reifiedEqual: async () => (await import("./logic/equal.ts")).ReifiedEqual,
  reifiedSum: async () => (await import("./linear/sum.ts")).ReifiedSum,
  subsetSums: async () => (await import("./packing/subset_sums.ts")).SubsetSums,
  sumInside: async () => (await import("./linear/sum.ts")).SumInside,
  sumOutside: async () => (await import("./linear/sum.ts")).SumOutside,
  table: async () => (await import("./table/compact_table.ts")).CompactTable,
  timeTable: async () => (await import("./scheduling/time_table.ts")).TimeTable,
  tinyTable: async () => (await import("./table/tiny_table.ts")).TinyTable,
  unaryResource: async () => (await import("./scheduling/unary_resource.ts")).UnaryResource,
} satisfies Record<string, () => Promise<PropagatorClass>>;

type Kind = keyof typeof LOADERS;
type SpecOf<Of extends Kind> = ConstructorParameters<Awaited<ReturnType<typeof LOADERS[Of]>>>[1];

/**
 * A constraint that one propagator enforces: a kind, with the second argument of its constructor.
 * It names variables by number, and is cloned to each worker unless it holds a function.
 */
export type FlatConstraint =
  | { [Of in Kind]: { readonly kind: Of } & SpecOf<Of> }[Kind]
  | EnforcedConstraint;

/** Any flat constraint, which has to hold only where the literal `control` does. */
interface EnforcedConstraint {
  readonly kind: "enforced";
  readonly control: Literal;
  readonly inner: FlatConstraint;
}

/** Makes the propagator of a flat constraint. */
export type Factory = (store: Store, flatConstraint: FlatConstraint) => Propagator;

/** A factory for the kinds of these flat constraints. */
export async function factoryFor(flatConstraints: readonly FlatConstraint[]): Promise<Factory> {
  const classes = new Map<Kind, PropagatorClass>();
  let wrapper: typeof import("./logic/enforced.ts") | undefined;
  for (let flatConstraint of flatConstraints) {
    for (; flatConstraint.kind === "enforced"; flatConstraint = flatConstraint.inner) {
      wrapper ??= await import("./logic/enforced.ts");
    }
    const { kind } = flatConstraint;
    if (!classes.has(kind)) classes.set(kind, await LOADERS[kind]());
  }
  return function make(store, it): Propagator {
    if (it.kind === "enforced") {
      return new wrapper!.Enforced(store, make(store, it.inner), it.control);
    }
    return new (classes.get(it.kind)!)(store, it as never);
  };
}
