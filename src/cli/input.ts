/** Reads a command's input, from a file or from stdin. */

import { readInstance, type ReadOptions } from "../formats/mod.ts";
import { LIMITS, pastLimit } from "../formats/limits.ts";
import { InputError } from "../model/errors.ts";
import type { Instance } from "../model/instance.ts";
import { unlessAborted } from "../runtime/deadline.ts";
import { host } from "../runtime/host.ts";

export const ABOUT_FILE = "FILE may be compressed, a CELAR folder, or - for stdin.";

export type InputOptions = Pick<ReadOptions, "format" | "colors">;

/** Reads the operand FILE. If the signal comes first, it rejects with the signal's reason. */
export async function readInput(
  file: string,
  { format, colors }: InputOptions,
  signal?: AbortSignal,
): Promise<Instance> {
  const name = file === "-" ? "stdin" : undefined;
  const read = async (): Promise<Instance> =>
    readInstance(name ? await readStdin() : file, { format, colors, name, signal });
  // A read from a silent pipe cannot be cancelled, only left behind.
  return await (signal ? unlessAborted(signal, read) : read());
}

export async function readStdin(): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of host.stdin()) {
    size += chunk.length;
    if (size > LIMITS.bytes) throw new InputError(pastLimit("bytes"), { file: "stdin" });
    chunks.push(chunk);
  }
  return new Uint8Array(await new Blob(chunks as BlobPart[]).arrayBuffer());
}
