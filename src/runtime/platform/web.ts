/** The platform of a page or of its workers, and the standard parts that Deno shares with it. */

import type { Platform, Port, Thread, WorkerCode } from "./types.ts";

export function webPlatform(): Platform {
  const scope = globalThis as {
    crossOriginIsolated?: boolean;
    DedicatedWorkerGlobalScope?: object;
  };
  return {
    canShareMemory: scope.crossOriginIsolated === true,
    canBlock: scope.DedicatedWorkerGlobalScope !== undefined,
    canUnref: true,
    files: undefined,
    coreCount: () => globalThis.navigator?.hardwareConcurrency ?? 1,
    round: messageRound,
    backgroundTimer(action, ms): () => void {
      const timer = setTimeout(action, ms);
      return () => clearTimeout(timer);
    },
    startThread: startWebWorker,
    parentPort: () => webPort(globalThis as unknown as Worker),
  };
}

/** A timer would wait 4 ms, and a whole second in a hidden tab. */
function messageRound(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}

const scriptUrls: Map<string, string> = new Map();

function urlOf(code: WorkerCode): string {
  if ("url" in code) return code.url;
  const url = scriptUrls.get(code.script) ??
    URL.createObjectURL(new Blob([code.script], { type: "text/javascript" }));
  scriptUrls.set(code.script, url);
  return url;
}

function startWebWorker(code: WorkerCode, onError: (error: Error) => void): Thread {
  const worker = new Worker(urlOf(code), { type: "module" });
  worker.onerror = (event) => {
    event.preventDefault();
    onError(new Error(event.message ?? "the worker's script did not load"));
  };
  return { ...webPort(worker), keepAlive: () => {}, terminate: () => worker.terminate() };
}

function webPort(endpoint: Worker): Port {
  return {
    send: (message, transfer = []) => endpoint.postMessage(message, transfer as Transferable[]),
    listen: (onMessage) => endpoint.onmessage = (event) => onMessage(event.data),
  };
}
