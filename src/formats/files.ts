/** The file system, as far as readers need it. */

import { InputError } from "../model/errors.ts";
import { platform } from "../runtime/platform.ts";
import { builtin } from "../runtime/platform/node.ts";
import type { Files } from "../runtime/platform/types.ts";
import { decodeText } from "./decode.ts";
import { decompress } from "./decompress.ts";
import { LIMITS, pastLimit } from "./limits.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file",
  ENOTDIR: "no such file",
  EACCES: "permission denied",
};

export function pathOf(location: string | URL): string {
  if (typeof location === "string") return location;
  if (location.protocol !== "file:") {
    throw new InputError("only local files are read: download it first", { file: location.href });
  }
  return builtin("node:url").fileURLToPath(location);
}

/** The bytes of a file, or `undefined` if the path is a folder. */
export async function readBytes(path: string): Promise<Uint8Array | undefined> {
  try {
    return files().isFolder(path) ? undefined : await files().readFile(path);
  } catch (error) {
    throw unreadable(error, path);
  }
}

export function namesIn(folder: string): string[] {
  try {
    return files().namesInFolder(folder).sort();
  } catch (error) {
    throw unreadable(error, folder);
  }
}

/** The text of a file's bytes, whatever their compression and encoding. */
export async function textOf(bytes: Uint8Array, signal?: AbortSignal): Promise<string> {
  if (bytes.length > LIMITS.bytes) throw new InputError(pastLimit("bytes"));
  return decodeText(await decompress(bytes, signal));
}

function files(): Files {
  if (!platform.files) throw new Error("a page has no files");
  return platform.files;
}

function unreadable(error: unknown, file: string): InputError {
  const { code = "", message } = error as Error & { code?: string };
  return new InputError(CAUSES[code] ?? `cannot be read: ${message}`, { file });
}
