/** How a job that runs on a worker gets helpers: from the pool that the worker belongs to. */

import type { Port } from "../platform/types.ts";
import {
  failure,
  type Lease,
  type Notice,
  type Report,
  type Request,
  type Scheduler,
} from "./protocol.ts";

export class ParentPool implements Scheduler {
  /** A pool that runs whole jobs is kept warm. */
  readonly hasIdleWorker: boolean = true;
  readonly #listeners: Map<number, (report: Report) => void> = new Map();
  #nextId: number = 0;

  constructor(private readonly port: Port) {}

  submit(request: Request, onReport: (report: Report) => void): Lease {
    const id = this.#nextId++;
    // The input goes by a channel of its own, so that the pool's thread need not copy it.
    const { port1, port2 } = new MessageChannel();
    try {
      port1.postMessage(request.input);
      const posted = { ...request, input: port2, isPosted: true };
      this.port.send({ type: "submit", id, request: posted } satisfies Notice, [port2]);
      this.#listeners.set(id, onReport);
    } catch (error) {
      onReport(failure(error, "start"));
    }
    return {
      send(): void {
        throw new Error("a helper takes no messages");
      },
      release: () => {
        port1.close();
        if (this.#listeners.delete(id)) this.port.send({ type: "release", id } satisfies Notice);
      },
    };
  }

  relay(id: number, report: Report): void {
    this.#listeners.get(id)?.(report);
  }
}
