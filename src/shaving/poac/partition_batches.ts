/** The tests of partition-one arc consistency, in lanes. */

import { type LaneNetwork, Lanes } from "../../kernels/lanes/lanes.ts";
import { LANES } from "../../kernels/lanes/layout.ts";
import type { Task } from "../../runtime/task.ts";
import type { Agenda } from "../state/agenda.ts";
import type { SacState } from "../state/sac_state.ts";

/** The tests of one variable, which may span several batches. */
interface Partition {
  readonly x: number;
  /** The epoch in which its first test ran. */
  readonly epoch: number;
  /** The next index to test, or -1 when all are listed. */
  next: number;
  /** Its lanes in the current batch. */
  from: number;
  to: number;
  /** How many values all its surviving tests have lost, or -1 before the first survives. */
  losses: number;
}

/**
 * Gives each value of a variable a lane, and deletes what all of those lanes lose. No lane is
 * shared and no value is vouched for, since each test must show all that it keeps.
 */
export class PartitionBatches {
  readonly #lanes: Lanes;
  readonly #agenda: Agenda;
  /** The kernel's list of losses. */
  readonly #losses: Int32Array;
  /** 1 for a variable whose tests reach constraints that the lanes do not hold. */
  readonly #beyond: Uint8Array;
  #unfinished: Partition | undefined;
  #followed: number = 0;

  /** `handOver` hears of each variable that turns out to need tests on the whole network. */
  constructor(
    private readonly state: SacState,
    private readonly network: LaneNetwork,
    private readonly handOver?: (x: number) => void,
  ) {
    const { store, flatModel: { declared } } = state.network, { capacities } = network;
    const lanes = this.#lanes = new Lanes(store, network, (x) => state.stamps.at(x));
    this.#beyond = network.foreign.slice();
    this.#losses = store.arena.block(2 * state.narrow.reduce((sum, x) => sum + capacities[x], 0));
    // If each test of a neighbour fixes a variable, the variable's own tests keep all that those do.
    const isNeeded = (x: number): boolean =>
      this.covers(x) && capacities[x] > 0 && !lanes.isImplied(x, declared);
    this.#agenda = state.agenda("laneCursor", state.narrow.filter(isNeeded));
  }

  /** Whether the lanes answer for `x`. */
  covers(x: number): boolean {
    return this.#beyond[x] === 0;
  }

  /** Runs one batch on a refreshed root. Returns false if no variable was due. */
  *run(): Task<boolean> {
    const { epoch } = this.state.root, lanes = this.#lanes;
    if (this.#followed !== epoch) lanes.follow();
    this.#followed = epoch;
    const partitions = this.#list(), count = partitions.at(-1)?.to;
    if (count === undefined) return false;
    this.state.tests += count;
    lanes.launch(count);
    while (!lanes.propagate()) yield;
    for (const partition of partitions) this.#collect(partition);
    return true;
  }

  #list(): Partition[] {
    const partitions: Partition[] = [], lanes = this.#lanes;
    for (let listed = 0; listed < LANES;) {
      const partition = this.#unfinished ?? this.#nextPartition();
      if (!partition) break;
      partition.from = listed;
      partition.to = listed = lanes.offerAll(partition.x, partition.next, listed, LANES);
      partition.next = listed < LANES ? -1 : lanes.tests[2 * listed - 1] + 1;
      this.#unfinished = listed < LANES ? undefined : partition;
      partitions.push(partition);
    }
    return partitions;
  }

  #nextPartition(): Partition | undefined {
    const { root: { epoch }, partitionStamps, network: { store } } = this.state;
    for (let x; (x = this.#agenda.take()) >= 0;) {
      if (!this.covers(x) || store.isFixed(x) || partitionStamps[x] >= this.#agenda.dueIn) continue;
      return { x, epoch, next: 0, from: 0, to: 0, losses: -1 };
    }
  }

  #collect(partition: Partition): void {
    const { x, from, to } = partition, lanes = this.#lanes, losses = this.#losses;
    for (let t = from; t < to; t++) {
      if (lanes.failed(t >> 5) & 1 << t) this.#delete(x, lanes.tests[2 * t + 1]);
      else if (lanes.undecided(t >> 5) & 1 << t) this.#beyond[x] = 1;
    }
    if (!this.covers(x)) {
      if (this.#unfinished === partition) this.#unfinished = undefined;
      return this.handOver!(x);
    }
    partition.losses = partition.losses < 0
      ? lanes.listLosses(losses, from, to, this.state.network.flatModel.declared)
      : lanes.siftLosses(losses, from, to, partition.losses);
    if (partition.next >= 0) return;
    for (let n = 0; n < partition.losses; n++) this.#delete(losses[2 * n], losses[2 * n + 1]);
    this.state.passPartition(x, partition.epoch);
  }

  /** `index` is the lanes' own. */
  #delete(x: number, index: number): void {
    const { root, network: { store } } = this.state;
    const place = store.indexOf(x, this.network.domains.valueAt(x, index));
    if (store.hasIndex(x, place)) root.delete(x, place);
  }
}
