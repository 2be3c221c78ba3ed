/** Node's platform. It imports none of Node's modules, so that a bundler for the web meets none. */

import type { Platform, Port, Thread, WorkerCode } from "./types.ts";

interface Builtins {
  "node:fs": typeof import("node:fs");
  "node:module": typeof import("node:module");
  "node:os": typeof import("node:os");
  "node:tty": typeof import("node:tty");
  "node:url": typeof import("node:url");
  "node:worker_threads": typeof import("node:worker_threads");
  "node:zlib": typeof import("node:zlib");
}

/** One of Node's modules, on Node or on Deno. */
export function builtin<Name extends keyof Builtins>(name: Name): Builtins[Name] {
  const { process } = globalThis;
  if (!process.getBuiltinModule) {
    throw new Error(`arcwise needs Node 20.16, or 22.3 or later, and this is ${process.version}`);
  }
  return process.getBuiltinModule(name) as Builtins[Name];
}

export function nodePlatform(): Platform {
  return {
    canShareMemory: true,
    canBlock: true,
    canUnref: true,
    files: {
      readFile: (path) => builtin("node:fs").promises.readFile(path),
      sizeOf: (path) => builtin("node:fs").statSync(path).size,
      isFolder: (path) => builtin("node:fs").statSync(path).isDirectory(),
      namesInFolder: (path) => builtin("node:fs").readdirSync(path),
    },
    coreCount: () => builtin("node:os").availableParallelism(),
    round: () => new Promise((resolve) => setImmediate(resolve)),
    backgroundTimer(action, ms): () => void {
      const timer = setTimeout(action, ms) as unknown as NodeJS.Timeout;
      timer.unref();
      return () => clearTimeout(timer);
    },
    startThread,
    parentPort: () => nodePort(builtin("node:worker_threads").parentPort!),
  };
}

function startThread(code: WorkerCode, onError: (error: Error) => void): Thread {
  const { Worker } = builtin("node:worker_threads");
  // The caller's flags, such as `--input-type`, may be ones that a worker refuses.
  const worker = "url" in code
    ? new Worker(new URL(code.url), { execArgv: [] })
    : new Worker(code.script, { execArgv: [], eval: true });
  worker.on("error", onError);
  return {
    ...nodePort(worker),
    keepAlive: (isNeeded) => isNeeded ? worker.ref() : worker.unref(),
    terminate: () => void worker.terminate(),
  };
}

function nodePort(endpoint: {
  postMessage(message: unknown, transfer?: never[]): void;
  on(event: "message", listener: (message: unknown) => void): unknown;
}): Port {
  return {
    send: (message, transfer) => endpoint.postMessage(message, transfer as never[]),
    listen: (onMessage) => endpoint.on("message", onMessage),
  };
}
