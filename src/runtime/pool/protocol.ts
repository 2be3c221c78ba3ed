/** What a pool and its workers tell each other, and what a job asks of a pool. */

/** The words of `Request.flags`: the worker is to stop; the job cannot end without it. */
export const STOP = 0;
export const NEEDED = 1;

/** A call for one worker. */
export interface Request {
  /** Which function of the worker's entry module is to run. */
  readonly role: string;
  /** Its argument. */
  readonly input: unknown;
  /** Whether `input` is a port, on which the argument is the first message. */
  readonly isPosted?: boolean;
  /** The worker's number in its job, from 1; or 0 if it is to run the whole job. */
  readonly thread: number;
  /** Shared memory. A whole job has none, since a page may be unable to share any. */
  readonly flags?: Int32Array;
}

/** The worker or its code could not be started; it ran out of memory; or its code threw. */
export type Cause = "start" | "memory" | "fault";

/** What comes of a request: any messages, and then one of the others. */
export type Report =
  | { readonly type: "message"; readonly message: unknown }
  | { readonly type: "done"; readonly result: unknown }
  | { readonly type: "failed"; readonly cause: Cause; readonly error: Error };

/** A request, from when it is made until it is released. */
export interface Lease {
  /** Sends a message to the worker, which hears it when its event loop turns. */
  send(message: unknown): void;
  /** Withdraws the request, or gives the worker back. Nothing more is reported. */
  release(): void;
}

/** Finds workers for requests. */
export interface Scheduler {
  /** Whether a request would get a worker that has been started already. */
  readonly hasIdleWorker: boolean;
  submit(request: Request, onReport: (report: Report) => void): Lease;
}

/** From a pool to a worker. */
export type Order =
  | { readonly type: "preload"; readonly roles: readonly string[] }
  | { readonly type: "start"; readonly id: number; readonly request: Request }
  | { readonly type: "message"; readonly id: number; readonly message: unknown }
  | { readonly type: "relay"; readonly id: number; readonly report: Report };

/** From a worker to its pool. A worker that runs a whole job submits requests of its own. */
export type Notice =
  | { readonly type: "ready" }
  | { readonly type: "report"; readonly id: number; readonly report: Report }
  | { readonly type: "submit"; readonly id: number; readonly request: Request }
  | { readonly type: "release"; readonly id: number };

/** How V8, its rivals and the arena word a failure to get memory. */
const OUT_OF_MEMORY =
  /out of memory|memory limit|allocation failed|(not|failed to) allocate|(grow|shared|maximum) memory|memory\.grow/i;

/** The report of an error, which is a `fault` unless it tells of a lack of memory. */
export function failure(thrown: unknown, cause?: Cause): Report {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  cause ??= OUT_OF_MEMORY.test(error.message) ? "memory" : "fault";
  return { type: "failed", cause, error };
}
