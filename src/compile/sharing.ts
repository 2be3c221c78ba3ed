/** Moves the large tables of a flat model into memory that all threads read. */

import type { Table } from "../model/constraint.ts";
import { sharedTable } from "../propagators/table/shared_table.ts";
import { remember } from "../runtime/remember.ts";
import type { FlatConstraint, FlatModel } from "./flat_model.ts";

export function withSharedTables(flatModel: FlatModel): FlatModel {
  const { sharedTableCells } = flatModel.params;
  const copies = new Map<Table, Table>();
  const shared = (it: FlatConstraint): FlatConstraint => {
    if (it.kind === "enforced") return { ...it, inner: shared(it.inner) };
    if (it.kind !== "table" && it.kind !== "conflicts") return it;
    const { table } = it;
    if (table.cells.length < sharedTableCells) return it;
    return { ...it, table: remember(copies, table, () => sharedTable(table)) };
  };
  return { ...flatModel, flatConstraints: flatModel.flatConstraints.map(shared) };
}
