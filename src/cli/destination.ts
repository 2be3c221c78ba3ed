/** Where a command's output goes: stdout, or a file that is written whole. */

import type { Option } from "../jobs/option_table.ts";
import { InputError } from "../model/errors.ts";
import { Pacer, type Task } from "../runtime/task.ts";
import { interruption } from "./interruption.ts";
import { print } from "./output.ts";

export const OUT_OPTION: Option = {
  type: "string",
  value: "PATH",
  help: "write to this file, whole or not at all, in place of stdout",
};

const BATCH_CHARACTERS = 1 << 16;

/** Gathers small pieces of text into large writes. */
export class Destination {
  #batch: string = "";

  constructor(private readonly send: (text: string) => void) {}

  write(text: string): void {
    this.#batch += text;
    if (this.#batch.length >= BATCH_CHARACTERS) this.flush();
  }

  flush(): void {
    if (this.#batch !== "") this.send(this.#batch);
    this.#batch = "";
  }
}

/**
 * Lends `work` the file at `path`, or else stdout. A path that cannot be written is refused before
 * the work starts. The file appears only if the work ends and says that its text is whole.
 */
export async function writeTo(
  path: string | undefined,
  work: (destination: Destination) => Promise<boolean>,
): Promise<boolean> {
  const fill = async (destination: Destination): Promise<boolean> => {
    const isWhole = await work(destination);
    destination.flush();
    return isWhole;
  };
  if (path === undefined || path === "-") return fill(new Destination(print));
  const { WholeFile } = await import("../runtime/whole_file.ts");
  const file = attempt(path, () => new WholeFile(path));
  try {
    const isWhole = await fill(new Destination((text) => attempt(path, () => file.write(text))));
    if (isWhole) attempt(path, () => file.commit());
    return isWhole;
  } finally {
    file.discard();
  }
}

/** Writes a document to `path`, or else stdout. Gives the exit code, which is 130 after a signal. */
export async function writeDocument(
  path: string | undefined,
  pieces: Iterable<string>,
): Promise<number> {
  const pacer = new Pacer({ signal: interruption() });
  function* copy(destination: Destination): Task<true> {
    for (const piece of pieces) yield destination.write(piece);
    return true;
  }
  return await writeTo(path, async (to) => await pacer.run(copy(to)) ?? false) ? 0 : 130;
}

const CAUSES: Readonly<Record<string, string>> = {
  ENOENT: "its folder does not exist",
  ENOTDIR: "its folder does not exist",
  EEXIST: "a file is in the way",
  EISDIR: "it is a folder",
  EACCES: "permission is denied",
  ENOSPC: "the disk is full",
};

/** Runs a write, and says in the user's terms why it fails. */
export function attempt<Result>(file: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    const { code = "", message } = error as Error & { code?: string };
    // The system's message goes on with the call and its path, which is the temporary file's.
    const cause = CAUSES[code] ?? message.replace(/^E[A-Z]+: /, "").replace(/[,:] \w+ '.*$/s, "");
    throw new InputError(`cannot be written: ${cause}`, { file });
  }
}
