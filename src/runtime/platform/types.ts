/** What arcwise needs of the runtime that it runs on. */

/** One end of the channel between a worker and the thread that started it. */
export interface Port {
  send(message: unknown, transfer?: MessagePort[]): void;
  listen(onMessage: (message: unknown) => void): void;
}

/** A worker, as the thread that started it sees it. */
export interface Thread extends Port {
  /** Whether the process waits for the worker. It works only where `Platform.canUnref`. */
  keepAlive(isNeeded: boolean): void;
  terminate(): void;
}

/** A worker's code: the URL of a module, or the text of a script that imports nothing. */
export type WorkerCode = { readonly url: string } | { readonly script: string };

/** A file system. Its errors have a `code` such as `ENOENT`. */
export interface Files {
  readFile(path: string | URL): Promise<Uint8Array>;
  sizeOf(path: string | URL): number;
  isFolder(path: string | URL): boolean;
  namesInFolder(path: string | URL): string[];
}

export interface Platform {
  /** Whether shared memory can be sent to a worker. */
  readonly canShareMemory: boolean;
  /** Whether this thread may call `Atomics.wait`. */
  readonly canBlock: boolean;
  /** Whether a worker can be idle without keeping the process alive. */
  readonly canUnref: boolean;
  /** A page has none. */
  readonly files: Files | undefined;
  coreCount(): number;
  /** Resolves after one round of the event loop. */
  round(): Promise<unknown>;
  /** A timer that the process does not wait for. The result cancels it. */
  backgroundTimer(action: () => void, ms: number): () => void;
  /** Starts a worker. `onError` hears that it could not load, or what it threw. */
  startThread(code: WorkerCode, onError: (error: Error) => void): Thread;
  /** On a worker, the channel to the thread that started it. */
  parentPort(): Port;
}
