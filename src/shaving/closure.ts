/** Runs testers until every value left has passed since the last deletion. */

import type { Task } from "../runtime/task.ts";
import type { SharedDomains } from "./state/shared_domains.ts";

/** One way of testing values. */
export interface Tester {
  /** Does a little work on a refreshed root. Returns false if it had no value due. */
  run(): Task<boolean>;
}

/** How a stretch of shaving ended. `closed` means that every value left has passed. */
export type Ending = "closed" | "wiped" | "paused";

/** Takes turns among testers, each to its end, until none has a value due in the same epoch. */
export class Closure {
  #turn: number = 0;
  /** How many testers in a row have had nothing to do. */
  #idle: number = 0;
  #epoch: number = 0;

  constructor(private readonly root: SharedDomains, private readonly testers: readonly Tester[]) {}

  /** `pauses` is asked between tests, at the root. After a pause, call it again to go on. */
  *run(pauses: () => boolean = () => false): Task<Ending> {
    const { root, testers } = this;
    while (yield* root.refresh()) {
      if (pauses()) return "paused";
      if (this.#epoch !== root.epoch) [this.#epoch, this.#idle] = [root.epoch, 0];
      if (this.#idle >= testers.length) {
        if (root.isCurrent) return "closed";
      } else if (yield* testers[this.#turn].run()) this.#idle = 0;
      else {
        this.#idle++;
        this.#turn = (this.#turn + 1) % testers.length;
      }
      yield;
    }
    return "wiped";
  }
}
