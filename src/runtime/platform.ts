/**
 * Everything that differs between Deno and Node. Deno can load Node's modules too, but `node:fs`
 * or `node:process` alone takes longer to load than a small instance takes to solve.
 */

const onDeno: boolean = typeof Deno !== "undefined";

/** A file up to this size is read in a few milliseconds, so the thread may wait for it. */
const BLOCKING_READ_BYTES = 1 << 23;

/** A busy Deno looks for signals only once in this many rounds of its event loop. */
const ROUNDS_PER_SIGNAL = 32;
/** One round is due for each stretch of work this long, so that a signal never waits long. */
const ROUND_MS = 6;

let turnsStartAt = 0;
let lastTurnAt = 0;

/** Resolves once pending timers and messages have been served and, soon enough, signals. */
export async function nextTurn(): Promise<void> {
  const now = performance.now();
  if (now < turnsStartAt) return;
  let rounds = Math.min(ROUNDS_PER_SIGNAL, Math.round((now - lastTurnAt) / ROUND_MS));
  do await new Promise((resolve) => setImmediate(resolve)); while (--rounds > 0);
  lastTurnAt = performance.now();
}

/**
 * Makes `nextTurn` serve nothing on this thread until `performance.now()` is `ms`. Under Deno the
 * first real turn loads Node's timers, which takes as long as a small search.
 */
export function postponeTurns(ms: number): void {
  turnsStartAt = ms;
}

export function coreCount(): number {
  return onDeno ? navigator.hardwareConcurrency : builtin("node:os").availableParallelism();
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
  if (!onDeno) {
    // The caller's flags, such as `--input-type`, may be ones that a worker refuses.
    const worker = new (builtin("node:worker_threads").Worker)(new URL(url), { execArgv: [] });
    worker.on("error", onError);
    return { ...nodePort(worker), terminate: () => void worker.terminate() };
  }
  const worker = new Worker(url, { type: "module" });
  worker.onerror = (event) => {
    event.preventDefault();
    onError(new Error(event.message));
  };
  return { ...webPort(worker), terminate: () => worker.terminate() };
}

/** On a worker, the channel to the thread that started it. */
export function parentPort(): Port {
  return onDeno
    ? webPort(globalThis as unknown as Worker)
    : nodePort(builtin("node:worker_threads").parentPort!);
}

function webPort(endpoint: Worker): Port {
  return {
    send: (message) => endpoint.postMessage(message),
    listen: (onMessage) => endpoint.onmessage = (event) => onMessage(event.data),
  };
}

function nodePort(endpoint: {
  postMessage(message: unknown): void;
  on(event: "message", listener: (message: unknown) => void): unknown;
}): Port {
  return {
    send: (message) => endpoint.postMessage(message),
    listen: (onMessage) => endpoint.on("message", onMessage),
  };
}

/** A file's bytes. Like the next two, it fails with an error that has a `code` such as `ENOENT`. */
export function readFile(path: string | URL): Promise<Uint8Array> {
  if (!onDeno) return builtin("node:fs").promises.readFile(path);
  const { isFile, size } = Deno.statSync(path);
  const bytes = isFile && size <= BLOCKING_READ_BYTES && readExactly(path, size);
  return bytes ? Promise.resolve(bytes) : Deno.readFile(path);
}

/** The bytes of a file, if it has `size` of them. Deno's own reading writes them twice over. */
function readExactly(path: string | URL, size: number): Uint8Array | undefined {
  const file = Deno.openSync(path);
  try {
    const bytes = new Uint8Array(size + 1);
    return file.readSync(bytes) === size ? bytes.subarray(0, size) : undefined;
  } finally {
    file.close();
  }
}

export function isFolder(path: string | URL): boolean {
  return onDeno ? Deno.statSync(path).isDirectory : builtin("node:fs").statSync(path).isDirectory();
}

export function namesInFolder(path: string | URL): string[] {
  if (!onDeno) return builtin("node:fs").readdirSync(path);
  return Array.from(Deno.readDirSync(path), (entry) => entry.name);
}

/** A standard stream. `write` blocks, takes as many bytes as it can and says how many. */
export interface Stream {
  write(bytes: Uint8Array): number;
  isTerminal(): boolean;
}

/** What a command needs of its process. */
export interface Host {
  readonly args: readonly string[];
  readonly stdout: Stream;
  readonly stderr: Stream;
  stdin(): AsyncIterable<Uint8Array>;
  onSignal(name: "SIGINT" | "SIGTERM", listener: () => void): void;
  exit(code: number): never;
}

export const host: Host = onDeno
  ? {
    args: Deno.args,
    stdout: denoStream("stdout"),
    stderr: denoStream("stderr"),
    stdin: () => Deno.stdin.readable,
    onSignal: (name, listener) => Deno.addSignalListener(name, listener),
    exit: (code) => Deno.exit(code),
  }
  : {
    args: globalThis.process.argv.slice(2),
    stdout: nodeStream(1),
    stderr: nodeStream(2),
    stdin: () => globalThis.process.stdin,
    onSignal: (name, listener) => globalThis.process.on(name, listener),
    exit: (code) => globalThis.process.exit(code),
  };

function denoStream(name: "stdout" | "stderr"): Stream {
  return {
    write: (bytes) => Deno[name].writeSync(bytes),
    isTerminal: () => Deno[name].isTerminal(),
  };
}

function nodeStream(descriptor: number): Stream {
  return {
    write: (bytes) => builtin("node:fs").writeSync(descriptor, bytes),
    isTerminal: () => builtin("node:tty").isatty(descriptor),
  };
}

interface Builtins {
  "node:fs": typeof import("node:fs");
  "node:os": typeof import("node:os");
  "node:tty": typeof import("node:tty");
  "node:worker_threads": typeof import("node:worker_threads");
}

function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  return globalThis.process.getBuiltinModule(name) as Builtins[Name];
}
