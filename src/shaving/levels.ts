/** The stages that each thread goes through for a level of consistency. */

import type { ShaveSettings } from "../runtime/settings.ts";
import type { Task } from "../runtime/task.ts";
import type { Closure } from "./closure.ts";
import type { SacState } from "./state/sac_state.ts";
import type * as Searches from "./weak_k/searches.ts";
import { type Singletons, singletonsFor } from "./sac/singletons.ts";

export function hasSearches({ level }: ShaveSettings): boolean {
  return level === "wksac" || level === "inverse";
}

/** Whether the level is the published weak k-SAC, which is sequential and does without SAC. */
export function isPublished({ level, ac = "auto" }: ShaveSettings): boolean {
  return level === "wksac" && ac !== "auto";
}

/**
 * What each thread does for a level. The levels above `ac` start with the singleton tests, which
 * are the cheapest. The calling thread alone decides when a stage is over.
 */
export class Levels {
  readonly #singletonsDone: Int32Array;

  private constructor(
    private readonly state: SacState,
    private readonly settings: ShaveSettings,
    private readonly singletons: Singletons,
    private readonly searches: typeof Searches | undefined,
  ) {
    this.#singletonsDone = state.word("singletonsDone");
  }

  /** Whether the tests run in the kernel search. Their SAC is then brief, and their code is warm. */
  get suitsKernel(): boolean {
    return this.searches?.suitsKernel(this.state, this.settings) ?? false;
  }

  /** Loads the search only for the levels that need it. */
  static async of(state: SacState, settings: ShaveSettings): Promise<Levels> {
    const searches = hasSearches(settings) ? await import("./weak_k/searches.ts") : undefined;
    const singletons = settings.level === "poac"
      ? (await import("./poac/testers.ts")).partitionsOf
      : await singletonsFor(state.network.flatModel);
    return new Levels(state, settings, singletons, searches);
  }

  /**
   * The calling thread's part, on a network that is arc consistent. `onSetUp` is called before
   * the first test, and `atRoot` between tests. Returns false on a wipe-out.
   */
  *lead(onSetUp: () => void, atRoot: () => void): Task<boolean> {
    const { state, settings } = this;
    const pauses = (): boolean => (atRoot(), false);
    if (!(yield* state.root.refresh())) return false;
    if (settings.level === "ac") return true;
    if (isPublished(settings)) {
      return (yield* this.searches!.publishedClosure(state, settings).run(pauses)) !== "wiped";
    }
    const singletons = yield* this.singletons(state, true);
    onSetUp();
    if ((yield* singletons.run(pauses)) === "wiped") return false;
    if (!this.searches) return true;
    const searches = new this.searches.Searches(state, settings, true);
    // In this order, so that no singleton test leaves a stamp of the new epoch.
    Atomics.store(this.#singletonsDone, 0, 1);
    state.root.advance();
    if ((yield* searches.closure.run(pauses)) === "wiped") return false;
    if (settings.level === "wksac") yield* searches.tryLuck();
    return true;
  }

  /** A worker's part, which goes on until it is abandoned or there is a wipe-out. */
  *help(): Task<void> {
    const { state } = this;
    const isDone = (): boolean => Atomics.load(this.#singletonsDone, 0) === 1;
    if (!(yield* state.root.refresh())) return;
    if (!isDone() && !this.suitsKernel) {
      yield* this.#keepClosed(yield* this.singletons(state, false), isDone);
    }
    if (!this.searches || state.root.wiped) return;
    const { closure } = new this.searches.Searches(state, this.settings, false);
    yield* this.#keepClosed(closure, () => false);
  }

  *#keepClosed(closure: Closure, isDone: () => boolean): Task<void> {
    while ((yield* closure.run(isDone)) === "closed") {
      this.state.root.rest();
      yield;
    }
  }
}
