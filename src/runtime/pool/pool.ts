import { startThread, type Thread } from "../platform.ts";
import type { Order, Report } from "./serve.ts";

/**
 * The workers of one job. Each runs the entry module's `serve` function once, on the input given
 * to `hire`. The caller must `close` the pool, in a `finally` block.
 */
export class Pool<Input, Message> {
  /** Hears what the workers send, in the order in which each sent it. */
  onMessage: (message: Message, thread: number) => void = () => {};
  readonly #stop: Int32Array = new Int32Array(new SharedArrayBuffer(4));
  readonly #threads: Thread[] = [];
  #working: number = 0;
  #error: Error | undefined;
  #waiters: (() => void)[] = [];

  /** `entry` is the URL of a module in `workers/`, from `import.meta.resolve`. */
  constructor(private readonly entry: string) {}

  /** How many workers were started. */
  get size(): number {
    return this.#threads.length;
  }

  /** How many workers have not finished. */
  get working(): number {
    return this.#working;
  }

  /**
   * Starts one more worker on `input`. Workers are threads 1, 2, …; the caller is thread 0. Under
   * Deno this blocks until the worker's runtime is up, which takes about half as long as Deno's own.
   */
  hire(input: Input): void {
    const worker = startThread(this.entry, (error) => this.#fail(error));
    const thread = this.#threads.push(worker);
    worker.listen((report) => this.#receive(report as Report<Message>, thread));
    worker.send({ input, thread, stop: this.#stop } satisfies Order<Input>);
    this.#working++;
  }

  /** Throws what a worker, or `onMessage`, has thrown. Call it between slices of work. */
  rethrow(): void {
    if (this.#error) throw this.#error;
  }

  /** Resolves after the next message or the next worker's end, or after `ms` without either. */
  async news(ms: number = 20): Promise<void> {
    this.rethrow();
    await new Promise<void>((resolve) => {
      const timer = setTimeout(resolve, ms);
      this.#waiters.push(() => {
        clearTimeout(timer);
        resolve();
      });
    });
    this.rethrow();
  }

  /** Resolves when every worker has finished, and all its messages have been heard. */
  async join(): Promise<void> {
    while (this.#working > 0) await this.news();
    this.rethrow();
  }

  /** Raises the stop flag, which workers poll: `terminate` alone does not end a busy loop. */
  stop(): void {
    Atomics.store(this.#stop, 0, 1);
  }

  /** Stops the workers without waiting for them. */
  close(): void {
    this.stop();
    this.onMessage = () => {};
    for (const thread of this.#threads.splice(0)) thread.terminate();
    this.#working = 0;
  }

  #receive(report: Report<Message>, thread: number): void {
    try {
      if (report.type === "message") this.onMessage(report.message, thread);
      else if (report.type === "done") this.#working--;
      else throw report.error;
    } catch (error) {
      this.#fail(error as Error);
    }
    this.#notify();
  }

  #fail(error: Error): void {
    this.#error ??= error;
    this.stop();
    this.#notify();
  }

  #notify(): void {
    for (const waiter of this.#waiters.splice(0)) waiter();
  }
}
