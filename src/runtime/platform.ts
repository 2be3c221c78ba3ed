/** Everything that differs between Deno and Node. */

/** Resolves once pending timers, signals and messages have been served. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

export function coreCount(): number {
  return navigator.hardwareConcurrency;
}

/** One end of the channel between a worker and the thread that started it. */
export interface Port {
  send(message: unknown): void;
  listen(onMessage: (message: unknown) => void): void;
}

export interface Thread extends Port {
  terminate(): void;
}

/** Starts the module at `url` on a new thread. `onError` hears what it throws. */
export function startThread(url: string, onError: (error: Error) => void): Thread {
  const worker = new Worker(url, { type: "module" });
  worker.onerror = (event) => {
    event.preventDefault();
    onError(new Error(event.message));
  };
  return { ...portOf(worker), terminate: () => worker.terminate() };
}

/** On a worker, the channel to the thread that started it. */
export function parentPort(): Port {
  return portOf(globalThis as unknown as Worker);
}

function portOf(endpoint: Worker): Port {
  return {
    send: (message) => endpoint.postMessage(message),
    listen: (onMessage) => endpoint.onmessage = (event) => onMessage(event.data),
  };
}
