/** Work that can be paused, and the running of it in slices. */

import { nextTurn } from "./platform.ts";

/**
 * Work that can be paused: a generator that yields every few milliseconds or sooner, and returns
 * its result. Whoever runs it decides at each yield whether to go on, to let the event loop turn,
 * or to abandon it, in which case its `finally` blocks run.
 */
export type Task<Result> = Generator<void | Promise<void>, Result, void>;

/** How long a task keeps the event loop waiting. */
const SLICE_MS = 8;

/** What may interrupt a task. */
export interface Control {
  readonly signal?: { readonly aborted: boolean };
  /** Called between slices. If it throws, the task is abandoned. */
  readonly onSlice?: () => void;
}

/** Runs tasks in slices, so that timers, signals and messages are served meanwhile. */
export class Pacer {
  #sliceEnd: number = performance.now() + SLICE_MS;

  constructor(private readonly control: Control = {}) {}

  /** The task's result, or `undefined` if the signal ended it first. */
  async run<Result>(task: Task<Result>): Promise<Result | undefined> {
    try {
      while (!this.control.signal?.aborted) {
        if (performance.now() >= this.#sliceEnd) {
          await nextTurn();
          this.control.onSlice?.();
          this.#sliceEnd = performance.now() + SLICE_MS;
          continue;
        }
        const step = task.next();
        if (step.done) return step.value;
        if (step.value) await step.value;
      }
      return undefined;
    } finally {
      task.return(undefined as Result);
    }
  }
}

/** Waits for a promise, such as that of a module, in a task that a `Pacer` runs. */
export function* awaiting<Result>(promise: Promise<Result>): Task<Result> {
  let result: Result;
  yield promise.then((value) => void (result = value));
  return result!;
}

/** Runs a task to its end without a pause. */
export function finish<Result>(task: Task<Result>): Result {
  for (;;) {
    const step = task.next();
    if (step.done) return step.value;
  }
}
