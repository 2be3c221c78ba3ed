/** Writes a file whole or not at all. */

import * as fs from "node:fs";

/**
 * A file that appears whole or not at all. Text goes to a draft beside it, which `commit` renames.
 * A device or a pipe cannot be replaced, and is written directly.
 */
export class WholeFile {
  readonly #target: string;
  readonly #draft: string | undefined;
  #descriptor: number | undefined;

  constructor(path: string) {
    const existing = fs.statSync(path, { throwIfNoEntry: false });
    const isFile = existing?.isFile() ?? false;
    // A symbolic link stays one: what it points to is replaced.
    this.#target = isFile ? fs.realpathSync(path) : path;
    const tag = Math.random().toString(36).slice(2, 10);
    this.#draft = isFile || !existing ? `${this.#target}.${tag}.part` : undefined;
    this.#descriptor = fs.openSync(this.#draft ?? path, "w", existing && existing.mode & 0o777);
  }

  write(text: string): void {
    fs.writeFileSync(this.#descriptor!, text);
  }

  commit(): void {
    this.#close();
    if (this.#draft !== undefined) fs.renameSync(this.#draft, this.#target);
  }

  /** Removes the draft. After `commit` it does nothing, so it belongs in a `finally` block. */
  discard(): void {
    this.#close();
    if (this.#draft !== undefined) fs.rmSync(this.#draft, { force: true });
  }

  #close(): void {
    const descriptor = this.#descriptor;
    this.#descriptor = undefined;
    if (descriptor !== undefined) fs.closeSync(descriptor);
  }
}

export function writeWhole(path: string, pieces: Iterable<string>): void {
  const file = new WholeFile(path);
  try {
    for (const piece of pieces) file.write(piece);
    file.commit();
  } finally {
    file.discard();
  }
}
