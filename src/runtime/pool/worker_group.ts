/** The workers that help with one job. */

import { platform, sharedBytes } from "../platform.ts";
import { type Lease, NEEDED, type Report, type Scheduler, STOP } from "./protocol.ts";
import { currentScheduler } from "./shared_pool.ts";

/**
 * Each worker runs the function of `role` once, on the input given to `spawn`. One that cannot
 * start, or runs out of memory before it commits, retires, and the job goes on without it. The
 * caller must `close` the group, in a `finally` block.
 */
export class WorkerGroup<Input, Message> {
  /** Hears what the workers send, in the order in which each sent it. */
  onMessage: (message: Message, thread: number) => void = () => {};
  /** Why workers retired, one error for each. */
  readonly retirements: Error[] = [];
  readonly #members: { readonly flags: Int32Array; lease?: Lease }[] = [];
  #working: number = 0;
  #error: Error | undefined;
  #waiters: (() => void)[] = [];

  constructor(
    private readonly role: string,
    private readonly scheduler: Scheduler = currentScheduler(),
  ) {}

  /** How many workers were asked for. */
  get size(): number {
    return this.#members.length;
  }

  /** How many of them have not finished or retired. Some may still wait for another job to end. */
  get working(): number {
    return this.#working;
  }

  /** Whether the next `spawn` costs only the copying of its input. */
  get isWarm(): boolean {
    return this.scheduler.hasIdleWorker;
  }

  /**
   * Asks for one more worker. Workers are threads 1, 2, …; the caller is thread 0. If one has to be
   * started, Deno holds the caller up for about 20 ms.
   */
  spawn(input: Input): void {
    const member: { flags: Int32Array; lease?: Lease } = { flags: new Int32Array(sharedBytes(8)) };
    const [{ role }, { flags }, thread] = [this, member, this.#members.push(member)];
    if (!platform.canShareMemory) return;
    this.#working++;
    member.lease = this.scheduler.submit(
      { role, input, thread, flags },
      (report) => this.#receive(report, thread),
    );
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

  /** Raises the stop flags, which the workers poll. Their messages are still heard. */
  stop(): void {
    for (const { flags } of this.#members) Atomics.store(flags, STOP, 1);
  }

  /** Stops the workers, and gives them back without waiting for them. */
  close(): void {
    this.stop();
    for (const { lease } of this.#members) lease?.release();
    this.#working = 0;
  }

  #receive(report: Report, thread: number): void {
    const member = this.#members[thread - 1];
    try {
      if (report.type === "message") return this.onMessage(report.message as Message, thread);
      this.#working--;
      // The report may come before `submit` has returned the lease.
      queueMicrotask(() => member.lease?.release());
      if (report.type === "done") return;
      if (report.cause === "fault" || Atomics.load(member.flags, NEEDED)) throw report.error;
      this.retirements.push(report.error);
    } catch (error) {
      this.#error ??= error as Error;
      this.stop();
    } finally {
      for (const waiter of this.#waiters.splice(0)) waiter();
    }
  }
}
