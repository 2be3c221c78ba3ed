/** Renumbers the domains that propagation has thinned, so that the lanes skip lost values. */

import type { BinaryGraph, Relation } from "../../engine/binary_graph.ts";
import { hasBit, wordsFor } from "../../engine/bits.ts";
import { Domains } from "../../engine/domains.ts";
import { BitMatrixBuilder } from "../../kernels/binary/bit_matrix_builder.ts";
import { type Ranges, valuesOf } from "../../model/ranges.ts";
import type { Network } from "../../compile/network.ts";
import { remember } from "../../runtime/remember.ts";
import type { Task } from "../../runtime/task.ts";

/** The values that get masks, as ranges of which equal ones are one object, and their relations. */
interface Compacted {
  readonly initial: readonly Ranges[];
  readonly domains: Domains;
  readonly binary: BinaryGraph;
}

/**
 * A revision in lanes reads the masks of values that are long gone. So if propagation has removed
 * half of all values, the large domains that have lost half of theirs are numbered anew.
 */
export function* compacted({ store, flatModel }: Network): Task<Compacted> {
  const isSparse = (x: number): boolean =>
    store.capacity(x) >= Math.max(store.params.leastRenumbered, 2 * store.size(x));
  let balance = 0;
  for (let x = 0; x < store.count; x++) {
    balance += isSparse(x) ? store.capacity(x) - 2 * store.size(x) : -store.capacity(x);
  }
  if (balance <= 0) return { initial: flatModel.domains, domains: store, binary: flatModel.binary };
  const byText = new Map<string, Ranges>();
  const initial = flatModel.domains.map((domain, x) => {
    if (!isSparse(x)) return domain;
    const left = store.rangesOf(x);
    return remember(byText, left.join(), () => left);
  });
  const domains = new Domains(store.arena, initial, flatModel.wide);
  return { initial, domains, binary: yield* restricted(flatModel.binary, store, initial) };
}

function* restricted(
  { ends, relationOf, relations }: BinaryGraph,
  store: Domains,
  initial: readonly Ranges[],
): Task<BinaryGraph> {
  const graph = { ends, relationOf: relationOf.slice(), relations: [] as Relation[] };
  const builder = new BitMatrixBuilder(store.arena);
  const known = new Map<string, number>(), keys = new Map<number, number>();
  const indicesOf = (x: number): number[] => valuesOf(initial[x]).map((v) => store.indexOf(x, v));
  const ids = new Map<string, number>();
  const keyOf = (x: number): number =>
    remember(keys, x, () => remember(ids, indicesOf(x).join(), () => ids.size));
  for (let e = 0; e < relationOf.length; e++) {
    const x = ends[2 * e], y = ends[2 * e + 1];
    graph.relationOf[e] = remember(known, `${relationOf[e]} ${keyOf(x)} ${keyOf(y)}`, () => {
      const part = partOf(relations[relationOf[e]], indicesOf(x), indicesOf(y), store, builder);
      return graph.relations.push(part) - 1;
    });
    yield;
  }
  return graph;
}

function partOf(
  whole: Relation,
  rows: number[],
  columns: number[],
  { arena }: Domains,
  builder: BitMatrixBuilder,
): Relation {
  if (rows.length === whole.rows && columns.length === whole.columns) return whole;
  const allowed = new Uint8Array(rows.length * columns.length);
  for (let a = 0, pair = 0; a < rows.length; a++) {
    const row = whole.forward + rows[a] * wordsFor(whole.columns);
    for (let b = 0; b < columns.length; b++) {
      allowed[pair++] = +hasBit(arena.words, row, columns[b]);
    }
  }
  builder.fromBytes(rows.length, columns.length, allowed);
  return builder.commit();
}
