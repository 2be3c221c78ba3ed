/** Builds a thread's domains and propagators from a flat model. */

import { Arena } from "../engine/arena.ts";
import { ImplicationTrail } from "../engine/implication_trail.ts";
import type { Propagator } from "../engine/propagator.ts";
import { Queue } from "../engine/queue.ts";
import { Store } from "../engine/store.ts";
import { Tally } from "../engine/tally.ts";
import { binaryKernels } from "../kernels/binary/propagator.ts";
import { type Factory, factoryFor } from "../propagators/catalogue.ts";
import { Pacer, type Task } from "../runtime/task.ts";
import type { FlatConstraint, FlatModel } from "./flat_model.ts";

/** One thread's domains and propagators: what search and shaving run on. */
export interface Network {
  readonly flatModel: FlatModel;
  readonly store: Store;
  readonly queue: Queue;
  readonly tally: Tally;
  /**
   * Builds another network from the same flat model, at its initial domains. `explained` makes the
   * propagators of its binary constraints, in place of the kernels, and gives it an implication trail.
   * `spare` wide variables, from 0 to `SPARE_MAX`, follow those of the flat model.
   */
  replica(explained?: typeof binaryKernels, spare?: number): Task<Network>;
}

export const SPARE_MAX = 2 ** 30;
const PROPAGATORS_PER_STEP = 32;

/**
 * Builds this thread's network from a flat model that is not refuted. Nothing is propagated yet.
 * The result is `undefined` if the pacer's signal came first.
 */
export async function buildNetwork(
  flatModel: FlatModel,
  pacer: Pacer = new Pacer(),
): Promise<Network | undefined> {
  const { memory, domains, wide, binary, flatConstraints, settings } = flatModel;
  const published = (settings.ac ?? "auto") === "auto" ? undefined : await import("./published.ts");
  const factory = await factoryFor(flatConstraints);
  function* replica(explained?: typeof binaryKernels, spare: number = 0): Task<Network> {
    const initial = domains.concat(new Array(spare).fill([0, SPARE_MAX]));
    const allWide = new Uint8Array(initial.length).fill(1);
    allWide.set(wide);
    const store = new Store(new Arena(memory), initial, allWide, flatModel.params);
    if (explained) store.implications = new ImplicationTrail(store, store.trail);
    const tally = new Tally(store.count);
    const { propagators, rest } = published?.publishedPropagators(flatModel, store, tally) ??
      { propagators: (explained ?? binaryKernels)(store, binary), rest: flatConstraints };
    const queue = new Queue(store, propagators.concat(yield* construct(rest, factory, store)));
    return { flatModel, store, tally, queue, replica };
  }
  return pacer.run(replica());
}

function* construct(
  flatConstraints: readonly FlatConstraint[],
  factory: Factory,
  store: Store,
): Task<Propagator[]> {
  const propagators: Propagator[] = [];
  for (const flatConstraint of flatConstraints) {
    propagators.push(factory(store, flatConstraint));
    if (propagators.length % PROPAGATORS_PER_STEP === 0) yield;
  }
  return propagators;
}
