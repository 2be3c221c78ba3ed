import type { ShaveSettings } from "../runtime/settings.ts";
import type { Task } from "../runtime/task.ts";
import type { Closure } from "./closure.ts";
import type { Ledger } from "./ledger.ts";
import type { Searches } from "./searches.ts";
import { type Singletons, singletonsFor } from "./singletons.ts";

export function hasSearches({ level }: ShaveSettings): boolean {
  return level === "wksac" || level === "inverse";
}

/**
 * What each thread does for a level. Every level above `ac` starts with the singleton tests, which
 * are the cheapest. The calling thread alone decides when a stage is over.
 */
export class Levels {
  readonly #singletonsDone: Int32Array;

  private constructor(
    private readonly ledger: Ledger,
    private readonly settings: ShaveSettings,
    private readonly singletons: Singletons,
    private readonly searches: typeof Searches | undefined,
  ) {
    this.#singletonsDone = ledger.word("singletonsDone");
  }

  /** Loads the search only for the levels that need it. */
  static async of(ledger: Ledger, settings: ShaveSettings): Promise<Levels> {
    const searches = hasSearches(settings) ? (await import("./searches.ts")).Searches : undefined;
    return new Levels(ledger, settings, await singletonsFor(ledger.network.flatModel), searches);
  }

  /** The calling thread's part. `atRoot` is called between tests. Returns false on a wipe-out. */
  *lead(atRoot: () => void): Task<boolean> {
    const { ledger, settings } = this;
    const pauses = (): boolean => (atRoot(), false);
    if (!(yield* ledger.root.refresh())) return false;
    if (settings.level === "ac") return true;
    const singletons = yield* this.singletons(ledger, true);
    if ((yield* singletons.run(pauses)) === "wiped") return false;
    if (!this.searches) return true;
    const searches = new this.searches(ledger, settings, true);
    // In this order, so that no singleton test leaves a mark of the new epoch.
    Atomics.store(this.#singletonsDone, 0, 1);
    ledger.root.advance();
    if ((yield* searches.closure.run(pauses)) === "wiped") return false;
    if (settings.level === "wksac") yield* searches.tryLuck();
    return true;
  }

  /** A worker's part, which goes on until it is abandoned or there is a wipe-out. */
  *help(): Task<void> {
    const { ledger } = this;
    const isDone = (): boolean => Atomics.load(this.#singletonsDone, 0) === 1;
    if (!(yield* ledger.root.refresh())) return;
    if (!isDone()) yield* this.#keepClosed(yield* this.singletons(ledger, false), isDone);
    if (!this.searches || ledger.root.wiped) return;
    yield* this.#keepClosed(new this.searches(ledger, this.settings, false).closure, () => false);
  }

  *#keepClosed(closure: Closure, isDone: () => boolean): Task<void> {
    while ((yield* closure.run(isDone)) === "closed") {
      this.ledger.root.rest();
      yield;
    }
  }
}
