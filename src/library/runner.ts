/** Where the library's jobs run: on the calling thread, or on the workers of a `Solver`. */

import {
  type ArgumentsOf,
  type JobCall,
  type Jobs,
  runHere,
  type StreamOf,
} from "../jobs/catalogue.ts";
import type { Hooks } from "../jobs/outcome.ts";

export type Runner = <Name extends keyof Jobs>(
  name: Name,
  args: ArgumentsOf<Name>,
  hooks: Hooks,
) => StreamOf<Name>;

export const HERE: Runner = (name, args, hooks) =>
  runHere({ name, args } as unknown as JobCall, hooks) as StreamOf<typeof name>;

/** The result of a stream, which waits for `onItem` at each item. */
export async function drain<Item, Result>(
  stream: AsyncGenerator<Item, Result>,
  onItem?: (item: Item) => unknown,
): Promise<Result> {
  try {
    for (;;) {
      const step = await stream.next();
      if (step.done) return step.value;
      await onItem?.(step.value);
    }
  } finally {
    await stream.return(undefined as never);
  }
}
