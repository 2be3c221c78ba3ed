import type { Store } from "../../engine/store.ts";
import type { Trail } from "../../engine/trail.ts";

/** This many fruitless runs lengthen the pause by one call. */
const MISSES_PER_SKIP = 4;
/** This many fruitless runs pass before the first pause. */
const GRACE = 32;
const MAX_MISSES = 1024;

/**
 * Rations a costly filter that only strengthens a cheaper one: the longer it has found nothing,
 * the more calls it sits out. It counts calls rather than time, so a search repeats exactly.
 */
export class Backoff {
  #misses: number = -GRACE;
  #pause: number = 0;

  /**
   * Unless `enabled`, every call is due. So is every call at the root, where removals last.
   * A very costly filter sits out `rest` calls even after a run that paid.
   */
  constructor(
    private readonly trail: Trail,
    private readonly enabled: boolean,
    private readonly rest: number = 0,
  ) {}

  /** Whether to run the filter now. If so, the run counts as fruitless until `reward`. */
  isDue(): boolean {
    if (!this.enabled || this.trail.depth === 0) return true;
    if (this.#pause > 0) {
      this.#pause--;
      return false;
    }
    if (this.#misses < MAX_MISSES) this.#misses++;
    this.#pause = this.rest + Math.max(0, this.#misses / MISSES_PER_SKIP | 0);
    return true;
  }

  /** Notes that the run removed a value or failed. */
  reward(): void {
    this.#misses = this.#misses - GRACE >> 1;
    this.#pause = this.rest;
  }
}

/** Whether changes will be asked for their reasons. A filter that has none to give then rests. */
export function isLearning(store: Store): boolean {
  return store.implications !== undefined && store.trail.depth > 0;
}
