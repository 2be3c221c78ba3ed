/** Workers that outlive a job, and the queue of requests for them. */

import { DEFAULT_PARAMS } from "../params/mod.ts";
import { platform } from "../platform.ts";
import type { WorkerCode } from "../platform/types.ts";
import { solverCode } from "./entry.ts";
import { PooledWorker, type Ticket } from "./pooled_worker.ts";
import { failure, type Lease, type Report, type Request, type Scheduler } from "./protocol.ts";

export interface PoolOptions {
  /** How many workers are busy at once, unless one job alone asks for more. */
  readonly size: number;
  /** The workers' entry module, which calls `serve`. By default it is `workers/solver.ts`. */
  readonly code?: () => WorkerCode | Promise<WorkerCode>;
}

/**
 * Lends workers to jobs. The request with the lowest thread number goes first, so whole jobs come
 * before helpers, and no job gets a second helper while another waits for its first. A worker is
 * started when none is idle, and all are ended once the pool has been idle for a while.
 */
export class Pool implements Scheduler {
  #workers: PooledWorker[] = [];
  #waiting: Ticket[] = [];
  #nextId: number = 0;
  /** Why a worker could not start. No other is tried until the pool has been emptied. */
  #refusal: Error | undefined;
  #isHeld: boolean = false;
  #cancelEnd: (() => void) | undefined;

  constructor(private readonly options: PoolOptions) {}

  /** How many workers there are, busy or idle. */
  get started(): number {
    return this.#workers.length;
  }

  get hasIdleWorker(): boolean {
    return this.#workers.some(({ ticket }) => !ticket);
  }

  /**
   * Starts workers until there are `count`, has them load the code of `roles`, and keeps them until
   * `close`. Under Deno each start holds this thread up, and the workers keep the process alive.
   */
  warm(roles: readonly string[], count: number = this.options.size): void {
    this.#isHeld = true;
    while (this.started < count && !this.#refusal) this.#spawn();
    for (const worker of this.#workers) worker.order({ type: "preload", roles });
    this.#dispatch();
  }

  submit(request: Request, onReport: (report: Report) => void): Lease {
    const ticket: Ticket = { id: this.#nextId++, request, onReport, inbox: [] };
    this.#waiting.push(ticket);
    this.#dispatch();
    return {
      send(message): void {
        if (ticket.worker) ticket.worker.order({ type: "message", id: ticket.id, message });
        else ticket.inbox.push(message);
      },
      release: () => this.#release(ticket),
    };
  }

  /** Ends all workers, and fails every request with `reason`. The pool can be used again. */
  close(reason: Error = new Error("the pool of workers was closed")): void {
    const [workers, waiting] = [this.#workers, this.#waiting];
    [this.#workers, this.#waiting, this.#refusal, this.#isHeld] = [[], [], undefined, false];
    this.#cancelEnd?.();
    for (const worker of workers) worker.end(failure(reason, "fault"));
    for (const ticket of waiting) ticket.onReport(failure(reason, "fault"));
  }

  #release(ticket: Ticket): void {
    ticket.onReport = () => {};
    if (ticket.worker) ticket.worker.takeBack(ticket);
    else this.#waiting = this.#waiting.filter((other) => other !== ticket);
    // Later, for a job releases all its requests in a row, and none should be served in between.
    queueMicrotask(() => this.#dispatch());
  }

  #dispatch(): void {
    for (let ticket; (ticket = this.#nextTicket());) {
      const worker = this.#workers.find((worker) => !worker.ticket) ?? this.#spawn();
      if (!worker && this.started > 0) break;
      this.#waiting.splice(this.#waiting.indexOf(ticket), 1);
      if (worker) worker.assign(ticket);
      else ticket.onReport(failure(this.#refusal, "start"));
    }
    this.#cancelEnd?.();
    this.#cancelEnd = undefined;
    if (this.#isHeld || this.started === 0 || this.#workers.some(({ ticket }) => ticket)) return;
    const idleMs = platform.canUnref ? DEFAULT_PARAMS.idleWorkerMs : 0;
    this.#cancelEnd = platform.backgroundTimer(() => this.close(), idleMs);
  }

  /**
   * The first of the waiting requests that there is room for. A whole job does not wait for the
   * helpers of another, which cannot be called back: until they end, they share the cores.
   */
  #nextTicket(): Ticket | undefined {
    const { size } = this.options;
    const busy = this.#workers.flatMap(({ ticket }) => ticket ? [ticket.request.thread] : []);
    const jobs = busy.filter((thread) => thread === 0).length;
    let first: Ticket | undefined;
    for (const ticket of this.#waiting) {
      const { thread } = ticket.request;
      const fits = thread === 0 ? jobs < size : busy.length < Math.max(size, thread);
      if (fits && (!first || thread < first.request.thread)) first = ticket;
    }
    return first;
  }

  #spawn(): PooledWorker | undefined {
    if (this.#refusal) return undefined;
    try {
      const worker = new PooledWorker((this.options.code ?? solverCode)(), this, (refusal) => {
        this.#refusal ??= refusal;
        this.#workers = this.#workers.filter((other) => other !== worker);
        queueMicrotask(() => this.#dispatch());
      });
      this.#workers.push(worker);
      return worker;
    } catch (error) {
      this.#refusal = error as Error;
      return undefined;
    }
  }
}
