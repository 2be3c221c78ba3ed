/** Cuts a task short. */

import type { Task } from "../runtime/task.ts";

/** Runs a task, and abandons it with `undefined` at the first pause at which `isOver`. */
export function* until<Result>(
  isOver: () => boolean,
  task: Task<Result>,
): Task<Result | undefined> {
  try {
    while (!isOver()) {
      const step = task.next();
      if (step.done) return step.value;
      yield;
    }
    return undefined;
  } finally {
    task.return(undefined as Result);
  }
}
