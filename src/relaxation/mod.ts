/** Gives a network a linear relaxation, and tightens it at the root. */

import type { Network } from "../compile/network.ts";
import type { Task } from "../runtime/task.ts";
import { Cutter } from "./cuts/cutter.ts";
import { type Linearisation, linearise } from "./linearise/mod.ts";
import { RelaxationPropagator } from "./propagator.ts";
import { Relaxation } from "./relaxation.ts";

export class RelaxedNetwork {
  readonly relaxation: Relaxation;
  readonly propagator: RelaxationPropagator;
  readonly #cutter: Cutter;
  readonly #id: number;

  /** Attaches the propagator to a network at a fixpoint of its root, unless nothing is linear. */
  static *of(network: Network): Task<RelaxedNetwork | undefined> {
    const program = yield* linearise(network.flatModel, network.store);
    return program && new RelaxedNetwork(network, program);
  }

  private constructor(readonly network: Network, program: Linearisation) {
    const relaxation = this.relaxation = new Relaxation(network.store, program);
    this.propagator = new RelaxationPropagator(network.store, relaxation);
    this.#cutter = new Cutter(network, relaxation, program.bins);
    this.#id = network.queue.propagators.length;
    network.queue.attach([this.propagator]);
  }

  /** Has the program solved again at the next propagation, as it must be after a backtrack. */
  wake(): void {
    this.network.queue.wake(this.#id);
  }

  /** Sets the most that a solution may cost. It may only fall. */
  limitTo(limit: number): void {
    this.propagator.limit = limit;
    this.wake();
  }

  /** Adds cuts of the root's optimal point, and tells whether it found any. It propagates nothing. */
  *cut(): Task<boolean> {
    this.propagator.asleep = true;
    try {
      return (yield* this.#cutter.round()) > 0;
    } finally {
      this.propagator.asleep = false;
      this.wake();
    }
  }
}
