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
    const { code, message } = error as { code?: unknown; message: string };
    if (typeof code !== "string" || !/^E[A-Z]+$/.test(code)) throw error;
    throw new InputError(CAUSES[code] ?? message, { file });
  }
}
