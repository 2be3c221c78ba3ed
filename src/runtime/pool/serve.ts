import { parentPort } from "../platform.ts";
import type { Task } from "../task.ts";

/** What a pool sends to a worker. */
export interface Order<Input> {
  readonly input: Input;
  readonly thread: number;
  readonly stop: Int32Array;
}

/** What a worker sends to its pool. */
export type Report<Message> =
  | { readonly type: "message"; readonly message: Message }
  | { readonly type: "done" }
  | { readonly type: "error"; readonly error: Error };

/** A worker's view of its pool. */
export interface Shift<Message> {
  /** This worker's number, from 1. */
  readonly thread: number;
  send(message: Message): void;
  stopped(): boolean;
  /** The task's result, or `undefined` if the stop flag ended it first. */
  run<Result>(task: Task<Result>): Result | undefined;
}

/** The body of a worker's entry module: does `work` on the input that the pool sends. */
export function serve<Input, Message>(
  work: (input: Input, shift: Shift<Message>) => Promise<void>,
): void {
  const port = parentPort();
  const report = (report: Report<Message>): void => port.send(report);
  port.listen(async (order) => {
    const { input, thread, stop } = order as Order<Input>;
    const stopped = (): boolean => Atomics.load(stop, 0) === 1;
    const send = (message: Message): void => report({ type: "message", message });
    try {
      await work(input, { thread, send, stopped, run: (task) => runUntil(task, stopped) });
      report({ type: "done" });
    } catch (error) {
      report({ type: "error", error: error instanceof Error ? error : new Error(String(error)) });
    }
  });
}

function runUntil<Result>(task: Task<Result>, stopped: () => boolean): Result | undefined {
  while (!stopped()) {
    const step = task.next();
    if (step.done) return step.value;
  }
  task.return(undefined as Result);
  return undefined;
}
