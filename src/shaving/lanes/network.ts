/** Finds the part of a network that runs in lanes. */

import { Domains } from "../../engine/domains.ts";
import type { LaneNetwork } from "../../kernels/lanes/lanes.ts";
import type { LaneProgram } from "../../kernels/lanes/program.ts";
import type { Network } from "../../compile/network.ts";
import type { Task } from "../../runtime/task.ts";
import type { SacState } from "../state/sac_state.ts";
import { compacted } from "./compaction.ts";
import type { Translation } from "./translation.ts";

/** The most masks, at 16 bytes each on every thread. */
export const MAX_MASKS = 1 << 23;
const CONSTRAINTS_PER_STEP = 256;
const WORK_PER_CONSTRAINT = 200;

/**
 * The part of a network that runs in lanes, or `undefined` if no test could end in them. A network
 * with flat constraints needs the `translator`.
 */
export function* laneNetworkOf(
  network: Network,
  translator?: typeof Translation,
): Task<LaneNetwork | undefined> {
  const { store, queue, flatModel: { flatConstraints, declared, cost } } = network;
  const { initial, domains, binary } = yield* compacted(network);
  const degrees = new Int32Array(store.count);
  for (let i = 0; i < binary.ends.length; i++) degrees[binary.ends[i]]++;
  const isHeld = new Uint8Array(store.count);
  const foreign = new Uint8Array(store.count);
  for (const x of cost?.variables ?? []) foreign[x] = 1;
  const translation = translator && new translator(domains, initial);
  // The propagators of the flat constraints follow that of the binary relations.
  const scopeOf = (i: number): readonly number[] =>
    queue.propagators[i + Math.min(1, binary.ends.length)].scope;
  const held: number[] = [];
  for (let i = 0; i < flatConstraints.length; i++) {
    const scope = scopeOf(i), fits = translation!.reserve(flatConstraints[i], scope);
    if (fits) held.push(i);
    for (let p = 0; p < scope.length; p++) (fits ? isHeld : foreign)[scope[p]] = 1;
    if (i % CONSTRAINTS_PER_STEP === 0) yield;
  }
  const capacities = degrees.map((degree, x) => degree + isHeld[x] > 0 ? domains.capacity(x) : 0);
  const isUseful = (_: number, x: number): boolean =>
    x < declared && foreign[x] === 0 && !store.isWide(x) && !store.isFixed(x);
  if (!capacities.some(isUseful)) return undefined;
  if (capacities.reduce((a, b) => a + b, 0) > MAX_MASKS) return undefined;
  let program: LaneProgram | undefined;
  const isOwn = (x: number): boolean => foreign[x] === 0;
  for (const i of held) {
    // No lane would live to wake a constraint whose variables are all foreign.
    if (scopeOf(i).some(isOwn)) program = translation!.write(flatConstraints[i]);
    if (i % CONSTRAINTS_PER_STEP === 0) yield;
  }
  store.work += WORK_PER_CONSTRAINT * held.length;
  const renumbered = domains === store ? undefined : initial;
  return { domains, renumbered, binary, program: program?.freeze(), degrees, capacities, foreign };
}

/** The same for a shaving: its first thread lays the lanes out, and the others read that. */
export function* lanesOf(
  state: SacState,
  translator?: typeof Translation,
): Task<LaneNetwork | undefined> {
  const { network, network: { store, flatModel }, lanes } = state;
  if (lanes) {
    const { renumbered } = lanes;
    const domains = renumbered ? new Domains(store.arena, renumbered, flatModel.wide) : store;
    return { ...lanes, domains };
  }
  const made = yield* laneNetworkOf(network, translator);
  if (!made) return undefined;
  const { domains: _, ...frozen } = made;
  state.lanes = frozen;
  return made;
}
