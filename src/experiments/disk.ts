/** Turns the system's refusals into errors that name the file. */

import { getSystemErrorName } from "node:util";
import { InputError } from "../model/errors.ts";

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "no such file or folder",
  EACCES: "permission denied",
  EISDIR: "it is a folder",
  ENOTDIR: "it is not a folder",
  EEXIST: "it is a file, not a folder",
  EROFS: "the file system is read-only",
  ENOSPC: "the disk is full",
  EDQUOT: "the disk quota is used up",
  EFBIG: "the file has reached its size limit",
};

/** What `access` returns. If the system refuses it, the error names `file` and the cause. */
export function onDisk<Result>(file: string, access: () => Result): Result {
  try {
    return access();
  } catch (error) {
    const { code: given, message } = error as { code?: unknown; message: string };
    // Deno gives some of the system's errors by their number alone.
    const number = /\(os error (\d+)\)/.exec(message)?.[1];
    const code = given ?? (number && getSystemErrorName(-number));
    if (!number && !/^E[A-Z]+$/.test(String(code))) throw error;
    throw new InputError(CAUSES[String(code)] ?? message, { file });
  }
}
