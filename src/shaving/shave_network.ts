/** Runs a shaving on the calling thread and on workers, and gathers its result. */

import type { Instance } from "../model/instance.ts";
import type { Network } from "../compile/network.ts";
import { Counters } from "../runtime/pool/counters.ts";
import { WorkerGroup } from "../runtime/pool/worker_group.ts";
import { coreCount } from "../runtime/platform.ts";
import type { ShaveSettings } from "../runtime/settings.ts";
import { Pacer, type Task } from "../runtime/task.ts";
import { COUNTS, type WorkerInput } from "./worker.ts";
import { SacState } from "./state/sac_state.ts";
import { hasSearches, isPublished, Levels } from "./levels.ts";
import { SpawnPolicy } from "./spawn_policy.ts";
import { until } from "./until.ts";
import { SolutionPool } from "./state/solution_pool.ts";

const PROGRESS_MS = 100;

interface ShavingProgress {
  readonly pass: number;
  readonly tested: number;
  /** The values that the declared variables have left. */
  readonly left: number;
  readonly solutions: number;
}

export interface ShavingControl {
  readonly signal?: AbortSignal;
  readonly onProgress?: (progress: ShavingProgress) => void;
  /** Called once the first propagation has left every domain a value, before any test. */
  readonly onArcConsistent?: () => void;
  /** Whether the first lucky solution ends the shaving. */
  readonly stopAtSolution?: boolean;
  /** Whether to start the workers at once, and not only when the job lasts. */
  readonly eager?: boolean;
}

/** What a shaving did. The domains are in the network. */
export interface Shaved {
  /** `stopped` is by the signal or at a solution: the domains are sound, but at no fixpoint. */
  readonly ending: "closed" | "wiped" | "stopped";
  /** The first lucky solution. It has passed the checker. */
  readonly solution: Int32Array | undefined;
  readonly luckySolutions: number;
  readonly inverseConsistent: boolean;
  readonly tests: number;
  /** The checks of the workers. Those of the calling thread are in the network's tally. */
  readonly helpers: { readonly checks: number; readonly validityChecks: number };
}

/**
 * Shaves a network in place, on the calling thread and, if the job lasts, on workers. No level may
 * be open, and nothing may be attached to the queue. It removes no value of any solution.
 */
export async function shaveNetwork(
  instance: Instance,
  network: Network,
  settings: ShaveSettings,
  control: ShavingControl = {},
): Promise<Shaved> {
  const shaving = new ShavingRun(instance, network, settings, control);
  try {
    return await shaving.run();
  } finally {
    shaving.workers.close();
  }
}

class ShavingRun {
  readonly workers: WorkerGroup<WorkerInput, Int32Array>;
  readonly #state: SacState;
  readonly #luckySolutions: SolutionPool;
  readonly #threads: number;
  readonly #counters: Counters<typeof COUNTS[number]>;
  readonly #start: number = performance.now();
  readonly #spawnPolicy: SpawnPolicy;
  #setUpAt: number = Infinity;
  #heard: number = 0;
  #nextProgress: number = PROGRESS_MS;
  /** The values left when last counted, which can be done only at the root. */
  #left: number = 0;
  #wantsCount: boolean = true;

  constructor(
    instance: Instance,
    private readonly network: Network,
    private readonly settings: ShaveSettings,
    private readonly control: ShavingControl,
  ) {
    const canShare = network.flatModel.portable && settings.level !== "ac" &&
      !isPublished(settings);
    this.#threads = canShare ? settings.threads ?? coreCount() : 1;
    this.#counters = new Counters(COUNTS, this.#threads);
    this.#spawnPolicy = new SpawnPolicy(hasSearches(settings), network.store.params);
    this.#state = new SacState(network);
    this.#luckySolutions = new SolutionPool(instance, network);
    this.#state.onSolution = (values) => this.#luckySolutions.add(values);
    this.workers = new WorkerGroup("shave");
    this.workers.onMessage = (values) => {
      this.#heard++;
      this.#luckySolutions.add(values);
    };
    this.#countLeft();
    this.#wantsCount = true;
  }

  async run(): Promise<Shaved> {
    const { signal, stopAtSolution } = this.control;
    const [state, luckySolutions, counters] = [this.#state, this.#luckySolutions, this.#counters];
    const levels = await Levels.of(state, this.settings);
    const pacer = new Pacer({ signal, onSlice: () => this.#betweenSlices() });
    const isLucky = (): boolean => stopAtSolution === true && luckySolutions.count > 0;
    const isAlive = await pacer.run(until(isLucky, this.#lead(levels)));
    this.workers.stop();
    while (this.#heard < counters.total("solutions")) await this.workers.news();
    this.workers.rethrow();
    if (isAlive === undefined) state.root.pull();
    else if (isAlive && luckySolutions.count === 0) state.noticeSolution();
    const isWiped = state.root.wiped;
    if (isWiped && luckySolutions.count > 0) throw new Error("shaving refuted a solvable instance");
    return {
      ending: isWiped ? "wiped" : isAlive ? "closed" : "stopped",
      solution: luckySolutions.first,
      luckySolutions: luckySolutions.count,
      inverseConsistent: luckySolutions.coverAll(),
      tests: this.#tests(),
      helpers: {
        checks: counters.total("checks"),
        validityChecks: counters.total("validityChecks"),
      },
    };
  }

  *#lead(levels: Levels): Task<boolean> {
    if (!(yield* this.#state.root.settle())) return false;
    this.control.onArcConsistent?.();
    const onSetUp = (): void => {
      this.#setUpAt = performance.now();
      if (this.control.eager || levels.suitsKernel) this.#spawnIdle();
    };
    return yield* levels.lead(onSetUp, () => this.#countLeft());
  }

  #tests(): number {
    return this.#state.tests + this.#counters.total("tests");
  }

  #betweenSlices(): void {
    this.workers.rethrow();
    const elapsed = performance.now() - this.#start, { tests, passes, root } = this.#state;
    if (this.#spawnPolicy.isWorthIdle(performance.now() - this.#setUpAt)) this.#spawnIdle();
    const isLong = this.#spawnPolicy.isLong(elapsed, tests, passes, root.epoch);
    if (this.workers.size < this.#threads - 1 && isLong) this.#spawn();
    if (elapsed < this.#nextProgress) return;
    this.#nextProgress = elapsed + PROGRESS_MS;
    this.#wantsCount = true;
    const [left, solutions] = [this.#left, this.#luckySolutions.count];
    this.control.onProgress?.({
      pass: 1 + Math.floor(passes),
      tested: this.#tests(),
      left,
      solutions,
    });
  }

  /** An idle worker costs only the copying of its input, and reads the lanes that are laid out. */
  #spawnIdle(): void {
    const { workers, control: { eager } } = this;
    while (workers.size < this.#threads - 1 && (eager || workers.isWarm)) this.#spawn();
  }

  #spawn(): void {
    const { level, k, kCounts, varOrder, valOrder, seed } = this.settings;
    this.workers.spawn({
      flatModel: this.network.flatModel,
      settings: { level, k, kCounts, varOrder, valOrder, seed },
      addresses: this.#state.addresses,
      lanes: this.#state.lanes,
      counters: this.#counters.cells,
    });
  }

  #countLeft(): void {
    if (!this.#wantsCount) return;
    this.#wantsCount = false;
    const { store, flatModel: { declared } } = this.network;
    this.#left = 0;
    for (let x = 0; x < declared; x++) this.#left += store.size(x);
  }
}
