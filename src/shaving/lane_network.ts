import type { Domains } from "../core/domains.ts";
import type { LaneNetwork } from "../kernels/lanes.ts";
import type { LaneDistinct, LaneTable } from "../kernels/lanes_cells.ts";
import type { Table } from "../model/constraint.ts";
import { includes, sizeOf, valuesOf } from "../model/ranges.ts";
import type { Blueprint, Primitive } from "../network/blueprint.ts";
import type { Network } from "../network/network.ts";
import { remember } from "../runtime/remember.ts";
import { degreesOf } from "../search/structure.ts";

/** The most masks, at 16 bytes each on every thread. */
const MAX_MASKS = 1 << 23;
/** The most cells in all tables together, at 4 bytes each. */
const MAX_CELLS = 1 << 25;
/** The most values in the scope of an allDifferent, whose revision cannot be paused. */
const MAX_DISTINCT_VALUES = 1 << 17;
/** A difference of up to this many pairs runs as a table. */
const MAX_DIFFERENCE_PAIRS = 1 << 13;

type Of<Kind> = Extract<Primitive, { kind: Kind }>;

/** The part of a network that runs in lanes, or `undefined` if no test could end in them. */
export function laneNetworkOf(network: Network): LaneNetwork | undefined {
  const { store, blueprint: { binary, primitives, declared, domains } } = network;
  const { tables, distincts, scopes } = translate(network);
  const degrees = new Int32Array(store.count);
  for (let i = 0; i < binary.ends.length; i++) degrees[binary.ends[i]]++;
  const held = degrees.slice();
  for (const scope of scopes) for (const x of scope) held[x]++;
  const all = scopes.length === primitives.length ? held : degreesOf(network);
  const foreign = new Uint8Array(store.count);
  const capacities = new Int32Array(store.count);
  let masks = 0;
  let isUseful = false;
  for (let x = 0; x < store.count; x++) {
    foreign[x] = Number(all[x] > held[x]);
    if (held[x] > 0) masks += capacities[x] = store.capacity(x);
    isUseful ||= x < declared && foreign[x] === 0 && store.capacity(x) > 1;
  }
  for (const { list } of distincts) for (const x of list) masks += 2 * capacities[x];
  if (!isUseful || masks > MAX_MASKS) return undefined;
  return { initial: domains, binary, tables, distincts, degrees, capacities, foreign };
}

/**
 * The primitives that the lanes propagate exactly as their propagators do, so that it makes no
 * difference to the closure which of the two runs a test. `scopes` has one entry for each.
 */
function translate(
  { store, blueprint }: Network,
): { tables: LaneTable[]; distincts: LaneDistinct[]; scopes: (readonly number[])[] } {
  const tables: LaneTable[] = [];
  const distincts: LaneDistinct[] = [];
  const differences = new Map<string, Table>();
  let cells = 0;
  for (const it of blueprint.primitives) {
    let table: LaneTable | undefined;
    if (it.kind === "table" || it.kind === "tinyTable") table = it;
    else if (it.kind === "difference") table = differenceTable(it, blueprint, differences);
    else if (it.kind === "distinctMatching" && suitsLanes(it, store)) distincts.push(it);
    if (!table || cells + table.table.cells.length > MAX_CELLS) continue;
    cells += table.table.cells.length;
    tables.push(table);
  }
  const keyOf = ({ list, offsets }: LaneDistinct): string => `${list} ${offsets}`;
  const matched = new Set(distincts.map(keyOf));
  const subsumed = blueprint.primitives.flatMap((it) =>
    it.kind === "distinctValues" && matched.has(keyOf(it)) ? [it] : []
  );
  const lists = [...distincts, ...subsumed].map(({ list }) => list);
  return { tables, distincts, scopes: [...tables.map(({ scope }) => scope), ...lists] };
}

function suitsLanes({ list, except }: Of<"distinctMatching">, domains: Domains): boolean {
  return except.length === 0 &&
    new Set(list.filter((x) => !domains.isWide(x))).size === list.length &&
    list.reduce((sum, x) => sum + domains.capacity(x), 0) <= MAX_DISTINCT_VALUES;
}

function differenceTable(
  { x, y, z, offset, absolute }: Of<"difference">,
  { domains }: Blueprint,
  known: Map<string, Table>,
): LaneTable | undefined {
  if (sizeOf(domains[x]) * sizeOf(domains[y]) > MAX_DIFFERENCE_PAIRS) return undefined;
  const key = [offset, absolute, domains[x], domains[y], domains[z]].join(" ");
  const table = remember(known, key, () => {
    const cells: number[] = [];
    const subtrahends = valuesOf(domains[y]);
    for (const a of valuesOf(domains[x])) {
      for (const b of subtrahends) {
        const c = absolute ? Math.abs(a - b) : a - b + offset;
        if (includes(domains[z], c)) cells.push(a, b, c);
      }
    }
    return { arity: 3, cells: Int32Array.from(cells) };
  });
  return { scope: [x, y, z], table };
}
