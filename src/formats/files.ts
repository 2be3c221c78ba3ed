/** The file system, as far as readers need it. */

import { InputError } from "../model/errors.ts";
import { LIMITS, pastLimit } from "./limits.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  ENOTDIR: "no such file",
  EACCES: "permission denied",
  EISDIR: "this is a folder, not a file",
};

export async function pathOf(location: string | URL): Promise<string> {
  if (typeof location === "string") return location;
  if (location.protocol !== "file:") {
    throw new InputError("only local files are read: download it first", { file: location.href });
  }
  return (await import("node:url")).fileURLToPath(location);
}

/** The bytes of a file, or `undefined` if the path is a folder. */
export async function readBytes(path: string): Promise<Uint8Array | undefined> {
  // Under Deno, loading `node:fs` takes longer than reading a typical instance.
  const files = typeof Deno === "object" ? Deno : await import("node:fs/promises");
  try {
    const status = await files.stat(path);
    const { isDirectory } = status;
    if (typeof isDirectory === "boolean" ? isDirectory : isDirectory.call(status)) return undefined;
    if (status.size <= LIMITS.bytes) return await files.readFile(path);
  } catch (error) {
    throw unreadable(error, path);
  }
  throw new InputError(pastLimit("bytes"), { file: path });
}

export async function namesIn(folder: string): Promise<string[]> {
  const { readdir } = await import("node:fs/promises");
  try {
    return (await readdir(folder)).sort();
  } catch (error) {
    throw unreadable(error, folder);
  }
}

function unreadable(error: unknown, file: string): InputError {
  const { code = "", message } = error as Error & { code?: string };
  return new InputError(CAUSES[code] ?? `cannot be read: ${message}`, { file });
}
