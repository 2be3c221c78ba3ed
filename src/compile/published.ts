/** Puts a published algorithm in place of the kernels. */

import type { Propagator } from "../engine/propagator.ts";
import type { Store } from "../engine/store.ts";
import type { Tally } from "../engine/tally.ts";
import type { Table } from "../model/constraint.ts";
import { arcQueue } from "../published/arc_orders/mod.ts";
import { type ArcContext, arcContext } from "../published/arcs/arc.ts";
import { ArcGraph } from "../published/arcs/arc_graph.ts";
import { TableArc } from "../published/arcs/table_arc.ts";
import { isEnumerable, tupleSet } from "../published/arcs/tuple_set.ts";
import { BinaryPropagator } from "../published/binary_propagator.ts";
import {
  BINARY_REVISERS,
  GENERAL_REVISERS,
  isGeneral,
  type PublishedName,
} from "../published/mod.ts";
import type { Reviser } from "../published/reviser.ts";
import { TablePropagator } from "../published/table_propagator.ts";
import { remember } from "../runtime/remember.ts";
import type { FlatConstraint, FlatModel } from "./flat_model.ts";

const TABLE_KINDS = ["table", "tinyTable", "conflicts"] as const;
type TableKind = typeof TABLE_KINDS[number];

/** The propagators of a named `ac`, and the flat constraints that keep their usual one. */
export function publishedPropagators(
  flatModel: FlatModel,
  store: Store,
  tally: Tally,
): { propagators: Propagator[]; rest: readonly FlatConstraint[] } {
  const { settings, binary, flatConstraints } = flatModel;
  const { arcOrder, countChecks } = settings;
  const ac = settings.ac as PublishedName;
  const context = arcContext(store, countChecks ? tally : undefined);
  const graph = new ArcGraph(context, binary);
  const { tables, rest } = isGeneral(ac)
    ? takeTables(flatModel, context)
    : { tables: [], rest: flatConstraints };
  const arcs = [graph.arcs, ...tables].flat();
  const work = { store, settings, graph, arcs, slots: context.slots };
  const queue = arcQueue(arcOrder, store, graph, tally.assigned);
  const onGraph = (reviser: Reviser): Propagator =>
    new BinaryPropagator(store, graph, queue, reviser, tally.assigned);
  if (!isGeneral(ac)) return { propagators: [onGraph(BINARY_REVISERS[ac](work))], rest };
  const reviser = GENERAL_REVISERS[ac](work);
  const onTables = tables.map((table) => new TablePropagator(store, table, reviser));
  return { propagators: [onGraph(reviser), ...onTables], rest };
}

/** The arcs of each table that is small enough, and the other flat constraints. */
function takeTables(
  { flatConstraints, domains }: FlatModel,
  context: ArcContext,
): { tables: TableArc[][]; rest: FlatConstraint[] } {
  const tables: TableArc[][] = [];
  const rest: FlatConstraint[] = [];
  const domainIds = new Map(domains.map((domain, x) => [domain, x]));
  const tupleSets = new Map<Table, Map<string, Int32Array>>();
  for (const flatConstraint of flatConstraints) {
    if (!isTable(flatConstraint) || !isEnumerable(context.store, flatConstraint.scope)) {
      rest.push(flatConstraint);
      continue;
    }
    const { kind, scope, table } = flatConstraint;
    const listed = remember(
      remember(tupleSets, table, () => new Map<string, Int32Array>()),
      scope.map((x) => domainIds.get(domains[x])).join(),
      () => tupleSet(context.store, scope, table),
    );
    tables.push(TableArc.over(context, scope, { listed, supports: kind !== "conflicts" }));
  }
  return { tables, rest };
}

function isTable(
  flatConstraint: FlatConstraint,
): flatConstraint is Extract<FlatConstraint, { kind: TableKind }> {
  return TABLE_KINDS.some((kind) => kind === flatConstraint.kind);
}
