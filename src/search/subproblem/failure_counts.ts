/** Where the restarts fail on binary constraints, and what a search of that place has found. */

import type { Domains } from "../../engine/domains.ts";
import { MAX_VARIABLES as MAX_CORE } from "../../kernels/binary/rows.ts";

/** A core must have caused this share of the recent failures, and leaves out only the last of them. */
const LEAST_SHARE = 0.7;
const ENOUGH_SHARE = 0.998;
const LEAST_FAILURES = 50;

export class FailureCounts {
  readonly #counts: Float64Array;
  #failures: number = 0;
  #solution: ReadonlyMap<number, number> | undefined;

  constructor(domains: Domains) {
    this.#counts = new Float64Array(domains.count);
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
  core(eligible: (x: number) => boolean): number[] {
    const counts = this.#counts, failures = this.#failures;
    if (failures < LEAST_FAILURES) return [];
    const blamed: number[] = [];
    for (let x = 0; x < counts.length; x++) if (counts[x] > 0 && eligible(x)) blamed.push(x);
    blamed.sort((x, y) => counts[y] - counts[x]);
    let size = 0, covered = 0;
    while (size < Math.min(blamed.length, MAX_CORE) && covered < ENOUGH_SHARE * failures) {
      covered += counts[blamed[size++]];
    }
    for (let x = 0; x < counts.length; x++) counts[x] /= 2;
    this.#failures /= 2;
    return covered >= LEAST_SHARE * failures ? blamed.slice(0, size) : [];
  }

  /** Leaves values, by variable, that satisfy the constraints within a core. */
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
