/** Where the restarts fail on binary constraints, and what a search of that place has found. */

import type { Store } from "../../engine/store.ts";
import { MAX_VARIABLES } from "../../kernels/binary/rows.ts";

export class FailureCounts {
  readonly #counts: Float64Array;
  #failures: number = 0;
  #solution: ReadonlyMap<number, number> | undefined;

  constructor(private readonly store: Store) {
    this.#counts = new Float64Array(store.count);
  }

  /** Notes a failure, of any constraint. */
  blame(culprits: readonly number[]): void {
    this.#failures++;
    if (culprits.length !== 2) return;
    this.#counts[culprits[0]] += 0.5;
    this.#counts[culprits[1]] += 0.5;
  }

  /**
   * A few `eligible` variables that caused most failures, or none if the failures are spread out.
   * What has been counted so far then weighs half.
   */
  mostBlamed(eligible: (x: number) => boolean): number[] {
    const { params } = this.store;
    const counts = this.#counts, failures = this.#failures;
    if (failures < params.subproblemFailures) return [];
    const blamed: number[] = [];
    for (let x = 0; x < counts.length; x++) if (counts[x] > 0 && eligible(x)) blamed.push(x);
    blamed.sort((x, y) => counts[y] - counts[x]);
    let size = 0, covered = 0;
    while (
      size < Math.min(blamed.length, MAX_VARIABLES) &&
      covered < params.subproblemEnoughBlame * failures
    ) {
      covered += counts[blamed[size++]];
    }
    for (let x = 0; x < counts.length; x++) counts[x] /= 2;
    this.#failures /= 2;
    return covered >= params.subproblemLeastBlame * failures ? blamed.slice(0, size) : [];
  }

  /** Leaves values, by variable, that satisfy the constraints within a hard subproblem. */
  suggest(solution: ReadonlyMap<number, number>): void {
    this.#solution = solution;
  }

  /** Writes the latest such values into `guide`, once, and tells whether there were any. */
  takeSolution(guide: Int32Array): boolean {
    const solution = this.#solution;
    this.#solution = undefined;
    solution?.forEach((value, x) => guide[x] = value);
    return solution !== undefined;
  }
}
