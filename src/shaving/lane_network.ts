import type { LaneNetwork } from "../kernels/lanes.ts";
import type { LaneTable } from "../kernels/lanes_tables.ts";
import type { Network } from "../network/network.ts";
import { degreesOf } from "../search/structure.ts";

/** The most values that get masks, at 16 bytes each on every thread. */
const MAX_MASKS = 1 << 23;

/** The part of a network that runs in lanes, or `undefined` if no test could end in them. */
export function laneNetworkOf(network: Network): LaneNetwork | undefined {
  const { store, blueprint: { binary, primitives, declared, domains } } = network;
  const tables: LaneTable[] = primitives
    .filter((primitive) => primitive.kind === "table" || primitive.kind === "tinyTable");
  const degrees = new Int32Array(store.count);
  for (let i = 0; i < binary.ends.length; i++) degrees[binary.ends[i]]++;
  const held = degrees.slice();
  for (const { scope } of tables) for (const x of scope) held[x]++;
  const all = tables.length === primitives.length ? held : degreesOf(network);
  const foreign = new Uint8Array(store.count);
  const capacities = new Int32Array(store.count);
  let masks = 0;
  let isUseful = false;
  for (let x = 0; x < store.count; x++) {
    foreign[x] = Number(all[x] > held[x]);
    if (held[x] > 0) masks += capacities[x] = store.capacity(x);
    isUseful ||= x < declared && foreign[x] === 0 && store.capacity(x) > 1;
  }
  if (!isUseful || masks > MAX_MASKS) return undefined;
  return { initial: domains, binary, tables, degrees, capacities, foreign };
}
