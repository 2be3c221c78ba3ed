/** Checks and counts the lucky solutions. */

import { violationOf } from "../../model/check.ts";
import type { Instance } from "../../model/instance.ts";
import type { Network } from "../../compile/network.ts";
import { degreesOf } from "../../search/structure.ts";
import { FOREVER, TestStamps } from "./test_stamps.ts";

/** Throws unless the values are a solution: a wrong one is a fault of the engine. */
export function verify(instance: Instance, values: Int32Array): void {
  const violation = violationOf(instance, values);
  if (violation) throw new Error(`shaving found a wrong solution: ${violation}`);
}

/** The lucky solutions that have passed the checker, and the values that they vouch for. */
export class SolutionPool {
  /** How many different solutions there are. */
  count: number = 0;
  first: Int32Array | undefined;
  #stamps: TestStamps | undefined;

  constructor(private readonly instance: Instance, private readonly network: Network) {}

  /** Checks a solution. It counts only if it has a value that no earlier one had. */
  add(values: Int32Array): void {
    verify(this.instance, values);
    const { store } = this.network;
    const stamps = this.#stamps ??= new TestStamps(this.network);
    const isNew = (value: number, x: number): boolean =>
      !store.isWide(x) && stamps.isDue(x, store.indexOf(x, value), FOREVER);
    if (this.count === 0 || values.some(isNew)) this.count++;
    this.first ??= values;
    stamps.passSolution(values, FOREVER);
  }

  /** Whether every value left is known to be in a solution. The store must be at its root. */
  coverAll(): boolean {
    const { store } = this.network;
    return this.first?.every((_, x) =>
      store.isWide(x)
        ? store.isFixed(x) || degreesOf(this.network)[x] === 0
        : this.#stamps!.anyDue(x, FOREVER) < 0
    ) ?? false;
  }
}
