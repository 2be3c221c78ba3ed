/**
 * Deno's platform. It could load Node's modules too, but `node:fs` alone takes longer to load than
 * a small instance takes to solve, and a worker of Node's kind takes three times as long to start.
 */

import type { Platform } from "./types.ts";
import { webPlatform } from "./web.ts";

/** A file up to this size is read in a few milliseconds, so the thread may wait for it. */
const BLOCKING_READ_BYTES = 1 << 23;

export function denoPlatform(): Platform {
  return {
    ...webPlatform(),
    canShareMemory: true,
    canBlock: true,
    canUnref: false,
    files: {
      readFile,
      sizeOf: (path) => Deno.statSync(path).size,
      isFolder: (path) => Deno.statSync(path).isDirectory,
      namesInFolder: (path) => Array.from(Deno.readDirSync(path), (entry) => entry.name),
    },
    round: () => new Promise((resolve) => setImmediate(resolve)),
    backgroundTimer(action, ms): () => void {
      const timer = setTimeout(action, ms);
      Deno.unrefTimer(Number(timer));
      return () => clearTimeout(timer);
    },
  };
}

function readFile(path: string | URL): Promise<Uint8Array> {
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
