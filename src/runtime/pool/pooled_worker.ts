/** One worker as its pool sees it: the request that it serves, and those that it has made. */

import { platform } from "../platform.ts";
import type { Thread, WorkerCode } from "../platform/types.ts";
import {
  failure,
  type Lease,
  type Notice,
  type Order,
  type Report,
  type Request,
  type Scheduler,
  STOP,
} from "./protocol.ts";

/** A request in a pool. */
export interface Ticket {
  readonly id: number;
  readonly request: Request;
  onReport: (report: Report) => void;
  /** The messages for its worker, until it has one. */
  readonly inbox: unknown[];
  worker?: PooledWorker;
}

export class PooledWorker {
  /** The request that it serves. */
  ticket: Ticket | undefined;
  #thread: Thread | undefined;
  /** The orders that wait for its code to be loaded. */
  readonly #early: Order[] = [];
  /** The helpers that its job has asked for, by its own numbers. */
  readonly #helpers: Map<number, Lease> = new Map();
  #isReady: boolean = false;
  #isEnded: boolean = false;

  /** `onLost` hears that it died and, if it had not started, why. */
  constructor(
    code: WorkerCode | Promise<WorkerCode>,
    private readonly pool: Scheduler,
    private readonly onLost: (refusal: Error | undefined) => void,
  ) {
    if (!(code instanceof Promise)) this.#start(code);
    else code.then((code) => this.#start(code)).catch((error) => this.#lose(error));
  }

  assign(ticket: Ticket): void {
    const { id, request, inbox } = this.ticket = ticket;
    ticket.worker = this;
    this.#thread?.keepAlive(true);
    this.order({ type: "start", id, request });
    for (const message of inbox.splice(0)) this.order({ type: "message", id, message });
  }

  /** Frees it at once. It takes up its next request when it has seen the stop flag of this one. */
  takeBack(ticket: Ticket): void {
    if (ticket !== this.ticket) return;
    stop(ticket.request);
    this.ticket = undefined;
    this.#thread?.keepAlive(false);
  }

  order(order: Order): void {
    if (this.#isEnded) return;
    if (!this.#thread) return void this.#early.push(order);
    if (order.type !== "start") return this.#thread.send(order);
    const { input, isPosted } = order.request;
    try {
      this.#thread.send(order, isPosted ? [input as MessagePort] : []);
    } catch (error) {
      // The input holds a function, or is too large or too deep to copy.
      this.#report(order.id, failure(error, "start"));
    }
  }

  /** Ends it and its helpers. `terminate` alone does not end a busy loop. */
  end(report: Report): void {
    const { ticket } = this;
    this.#isEnded = true;
    this.#thread?.terminate();
    for (const lease of this.#helpers.values()) lease.release();
    if (ticket) this.takeBack(ticket);
    ticket?.onReport(report);
  }

  #start(code: WorkerCode): void {
    if (this.#isEnded) return;
    const thread = this.#thread = platform.startThread(code, (error) => this.#lose(error));
    thread.listen((notice) => this.#receive(notice as Notice));
    thread.keepAlive(this.ticket !== undefined);
    for (const order of this.#early.splice(0)) this.order(order);
  }

  #lose(error: Error): void {
    if (this.#isEnded) return;
    this.onLost(this.#isReady ? undefined : error);
    this.end(failure(error, this.#isReady ? undefined : "start"));
  }

  #receive(notice: Notice): void {
    if (this.#isEnded) return;
    if (notice.type === "ready") return void (this.#isReady = true);
    const { id } = notice;
    if (notice.type === "report") this.#report(id, notice.report);
    else if (notice.type === "submit") {
      const { request } = notice;
      const lease = this.pool.submit(
        request,
        (report) => this.order({ type: "relay", id, report }),
      );
      this.#helpers.set(id, lease);
    } else {
      this.#helpers.get(id)?.release();
      this.#helpers.delete(id);
    }
  }

  #report(id: number, report: Report): void {
    if (this.ticket?.id === id) this.ticket.onReport(report);
  }
}

function stop({ flags }: Request): void {
  if (flags) Atomics.store(flags, STOP, 1);
}
