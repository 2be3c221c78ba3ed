/** A worker's side of the pool: it serves one request after another. */

import { platform, postponeTurns } from "../platform.ts";
import type { Port } from "../platform/types.ts";
import type { Task } from "../task.ts";
import { ParentPool } from "./parent_pool.ts";
import {
  failure,
  NEEDED,
  type Notice,
  type Order,
  type Report,
  type Request,
  STOP,
} from "./protocol.ts";
import { borrowWorkersFrom } from "./shared_pool.ts";

/** A worker's view of the job that it serves. */
export interface WorkerContext<Message> {
  /** This worker's number in the job. */
  readonly thread: number;
  send(message: Message): void;
  /** Hears the messages of a whole job's caller, the earlier ones first. */
  listen(onMessage: (message: unknown) => void): void;
  stopped(): boolean;
  /** Says that the worker now takes work which no other will redo, so that it may not retire. */
  commit(): void;
  /** The task's result, or `undefined` if the stop flag ended it first. */
  run<Result>(task: Task<Result>): Result | undefined;
}

/** What a worker does for a request. */
export type Role = (input: never, context: WorkerContext<unknown>) => Promise<unknown>;

/** The body of a worker's entry module. Each role's code is loaded when it is first wanted. */
export function serve(roles: Readonly<Record<string, () => Promise<Role>>>): void {
  const port = platform.parentPort();
  const parent = new ParentPool(port);
  const inboxes = new Map<number, Inbox>();
  let previous: Promise<unknown> = Promise.resolve();
  borrowWorkersFrom(parent);
  port.listen((message) => {
    const order = message as Order;
    if (order.type === "relay") parent.relay(order.id, order.report);
    else if (order.type === "message") inboxes.get(order.id)?.deliver(order.message);
    else if (order.type === "preload") {
      // A role that cannot load says so when it is asked for.
      for (const role of order.roles) roles[role]().catch(() => {});
    } else {
      const { id, request } = order;
      const inbox = new Inbox();
      inboxes.set(id, inbox);
      previous = previous.then(async () => {
        const context = contextOf(request, inbox, (report) => tell(port, id, report));
        tell(port, id, await perform(roles[request.role], request, context));
        inboxes.delete(id);
      });
    }
  });
  port.send({ type: "ready" } satisfies Notice);
}

async function perform(
  load: () => Promise<Role>,
  { input, isPosted }: Request,
  context: WorkerContext<unknown>,
): Promise<Report> {
  let role: Role | undefined;
  try {
    if (isPosted) input = await firstMessage(input as MessagePort);
    role = await load();
    // A helper may call `postponeTurns`, and a whole job must hear its caller.
    postponeTurns(0);
    const result = context.stopped() ? undefined : await role(input as never, context);
    return { type: "done", result };
  } catch (error) {
    return failure(error, role ? undefined : "start");
  }
}

function tell(port: Port, id: number, report: Report): void {
  port.send({ type: "report", id, report } satisfies Notice);
}

function firstMessage(port: MessagePort): Promise<unknown> {
  return new Promise((resolve, reject) => {
    port.onmessage = (event) => resolve(event.data);
    port.onmessageerror = () => reject(new Error("a job's input could not be copied"));
  }).finally(() => port.close());
}

function contextOf(
  { thread, flags = new Int32Array(2) }: Request,
  inbox: Inbox,
  report: (report: Report) => void,
): WorkerContext<unknown> {
  const stopped = (): boolean => Atomics.load(flags, STOP) === 1;
  return {
    thread,
    send: (message) => report({ type: "message", message }),
    listen: (onMessage) => inbox.listen(onMessage),
    stopped,
    commit: () => void Atomics.store(flags, NEEDED, 1),
    run: (task) => runUntil(task, stopped),
  };
}

function runUntil<Result>(task: Task<Result>, stopped: () => boolean): Result | undefined {
  while (!stopped()) {
    const step = task.next();
    if (step.done) return step.value;
  }
  task.return(undefined as Result);
  return undefined;
}

/** Keeps the messages of a request until its role listens. */
class Inbox {
  readonly #kept: unknown[] = [];
  deliver: (message: unknown) => void = (message) => this.#kept.push(message);

  listen(onMessage: (message: unknown) => void): void {
    this.deliver = onMessage;
    for (const message of this.#kept.splice(0)) onMessage(message);
  }
}
