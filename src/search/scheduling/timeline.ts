/** What the search needs to know of a schedule, read from the shape of a network. */

import type { Network } from "../../compile/network.ts";
import { sizeOf } from "../../model/ranges.ts";
import { NO_NODE, type Precedence } from "../../propagators/scheduling/signed.ts";
import { remember } from "../../runtime/remember.ts";
import { constrainedVariables, degreesOf } from "../structure.ts";

export interface Timeline {
  /** The declared variables that may be points in time. */
  readonly times: readonly number[];
  /** The precedences that hold under a condition. Those that are in force order the tasks. */
  readonly orders: readonly Precedence[];
  /** 1 for a variable that only precedences hold, and so is best as early as they allow. */
  readonly passive: Uint8Array;
  /** For a time, the declared variables that say how its task is done, such as its machine. */
  readonly modes: ReadonlyMap<number, readonly number[]>;
  /** For a time, the times that a precedence puts before it in any case. */
  readonly predecessors: ReadonlyMap<number, readonly number[]>;
  /** For a time, the variables that are added to it, such as its length. */
  readonly lengths: ReadonlyMap<number, ReadonlySet<number>>;
}

const known: WeakMap<object, Timeline> = new WeakMap();

export function timelineOf(network: Network): Timeline {
  let timeline = known.get(network.flatModel);
  if (!timeline) known.set(network.flatModel, timeline = read(network));
  return timeline;
}

function read(network: Network): Timeline {
  const { store, flatModel: { flatConstraints, domains, cost } } = network;
  const orders: Precedence[] = [], lengths = new Map<number, Set<number>>();
  const predecessors = new Map<number, number[]>();
  const active = degreesOf(network).slice(), starts = new Set<number>();
  for (const it of flatConstraints) {
    if (it.kind === "unaryResource") { for (const x of it.origins) active[x]--; }
    if (it.kind === "extremum" && it.largest) { for (const x of it.list) active[x]--; }
    if (it.kind === "timeTable" || it.kind === "unaryResource") {
      for (const x of it.origins) starts.add(x);
    }
    if (it.kind !== "precedences") continue;
    for (const precedence of it.precedences) {
      const { from, to, offset, guard } = precedence;
      if (from % 2 === 0 && to % 2 === 0) {
        active[from >> 1]--;
        active[to >> 1]--;
        if (offset % 2 === 0) remember(lengths, from >> 1, () => new Set()).add(offset >> 1);
        if (guard !== NO_NODE) starts.add(from >> 1).add(to >> 1);
        else remember(predecessors, to >> 1, () => []).push(from >> 1);
      }
      if (guard !== NO_NODE) orders.push(precedence);
    }
  }
  cost?.variables.forEach((x, i) => active[x] -= Number(cost.coeffs[i] > 0));
  const declared = constrainedVariables(network);
  const isMany = (x: number): boolean => sizeOf(domains[x]) >= store.params.manyValues;
  const times = declared.filter((x) => starts.has(x) || isMany(x));
  const passive = new Uint8Array(store.count);
  for (const x of starts) passive[x] = Number(active[x] <= 0);
  const others = starts.size > 0 ? declared.filter((x) => !starts.has(x) && !isMany(x)) : [];
  return { times, orders, passive, predecessors, lengths, modes: modesOf(network, starts, others) };
}

/** Gives each of `others` to the start that the short constraints around it mention most. */
function modesOf(
  { queue, store: { count, params } }: Network,
  starts: ReadonlySet<number>,
  others: readonly number[],
): Map<number, number[]> {
  const modes = new Map<number, number[]>();
  if (others.length === 0) return modes;
  const scopesOf: (readonly number[])[][] = new Array(count);
  for (const propagator of queue.propagators) {
    for (const scope of propagator.constraintScopes()) {
      if (scope.length > params.modeScope) continue;
      for (const x of scope) if (!starts.has(x)) (scopesOf[x] ??= []).push(scope);
    }
  }
  const seenBy = new Int32Array(count).fill(-1);
  const reach = Math.min(params.modeReach, params.modeEffort / others.length);
  for (const mode of others) {
    const votes = new Map<number, number>();
    const found = [mode], weights = [1];
    seenBy[mode] = mode;
    for (let next = 0, left = reach; next < found.length && left > 0; next++) {
      const scopes = scopesOf[found[next]] ?? [];
      for (
        let i = 0;
        i < scopes.length;
        i += Math.ceil(scopes.length / params.modeBreadth), left--
      ) {
        for (const x of scopes[i]) {
          if (starts.has(x)) votes.set(x, (votes.get(x) ?? 0) + weights[next]);
          else if (seenBy[x] !== mode) {
            seenBy[x] = mode;
            found.push(x);
            weights.push(weights[next] / 2);
          }
        }
      }
    }
    let [owner, most] = [-1, 0];
    for (const [x, share] of votes) if (share > most) [owner, most] = [x, share];
    if (owner >= 0) remember(modes, owner, () => []).push(mode);
  }
  return modes;
}
