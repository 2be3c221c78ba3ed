/** The bytes of an input that is not on the file system: a `Blob`, or what a URL serves. */

import { InputError } from "../model/errors.ts";
import { LIMITS, pastLimit } from "./limits.ts";

/** The bytes, and what messages call them. In a page, a string is a URL relative to it. */
export async function download(
  source: Blob | URL | string,
  signal: AbortSignal,
): Promise<{ bytes: Uint8Array; name: string | undefined }> {
  const name = source instanceof Blob ? (source as Partial<File>).name : String(source);
  try {
    if (source instanceof Blob) return { bytes: await bytesOf(source.stream()), name };
    const { ok, status, body } = await fetch(source, { signal });
    if (ok) return { bytes: body ? await bytesOf(body) : new Uint8Array(0), name };
    await body?.cancel();
    throw new InputError(`the server answered with status ${status}`);
  } catch (error) {
    signal.throwIfAborted();
    const { message } = error as Error;
    throw new InputError(error instanceof InputError ? message : `cannot be read: ${message}`, {
      file: name,
    });
  }
}

async function bytesOf(stream: ReadableStream<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunksOf(stream)) {
    size += chunk.length;
    if (size > LIMITS.bytes) throw new InputError(pastLimit("bytes"));
    chunks.push(chunk);
  }
  return new Uint8Array(await new Blob(chunks as Uint8Array<ArrayBuffer>[]).arrayBuffer());
}

/** Not every browser's streams can be iterated. */
async function* chunksOf(stream: ReadableStream<Uint8Array>): AsyncIterable<Uint8Array> {
  const reader = stream.getReader();
  try {
    for (let step = await reader.read(); !step.done; step = await reader.read()) yield step.value;
  } finally {
    reader.cancel().catch(() => {});
  }
}
