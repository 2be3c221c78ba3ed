/** Adds lines to a results file. Its user must hold the file's lock. */

import { Buffer } from "node:buffer";
import * as fs from "node:fs";
import { onDisk } from "../disk.ts";
import { KEY } from "../plan/grid.ts";
import { HEADER, linesOf } from "./cells.ts";
import { rowsIn } from "./reader.ts";
import type { Row } from "./row.ts";

/** What a power cut may cost, at most, while runs keep ending. */
const SYNC_MS = 2000;
/** Far more than the longest line, or than the zeros that a power cut may leave. */
const TAIL_BYTES = 1 << 20;
const BATCH_ROWS = 1000;

export class Appender {
  readonly #descriptor: number;
  #torn: boolean = false;
  #syncedAt: number = performance.now();

  /** Opens the file, and first mends whatever would spoil the next line. */
  constructor(private readonly file: string) {
    onDisk(file, () => isOurs(file) || rewrite(file));
    this.#descriptor = onDisk(file, () => fs.openSync(file, "a+"));
    onDisk(file, () => this.#mend());
  }

  append(lines: string): void {
    // After a write that failed half-way, another would bury the torn line in the file.
    if (this.#torn) return;
    this.#torn = true;
    onDisk(this.file, () => {
      const bytes = Buffer.from(lines);
      for (let at = 0; at < bytes.length;) at += fs.writeSync(this.#descriptor, bytes, at);
      this.#torn = false;
      if (performance.now() - this.#syncedAt < SYNC_MS) return;
      fs.fdatasyncSync(this.#descriptor);
      this.#syncedAt = performance.now();
    });
  }

  appendRows(rows: Iterable<Row>): void {
    const batch: Row[] = [];
    for (const row of rows) {
      if (batch.push(row) === BATCH_ROWS) this.append(linesOf(batch.splice(0)));
    }
    this.append(linesOf(batch));
  }

  close(): void {
    try {
      onDisk(this.file, () => fs.fdatasyncSync(this.#descriptor));
    } finally {
      fs.closeSync(this.#descriptor);
    }
  }

  /** Drops a torn last line, or ends one that is whole, as the reader would have it. */
  #mend(): void {
    const { size } = fs.fstatSync(this.#descriptor);
    if (size < HEADER.length) {
      fs.ftruncateSync(this.#descriptor, 0);
      return this.append(HEADER);
    }
    const tail = Buffer.alloc(Math.min(size, TAIL_BYTES));
    fs.readSync(this.#descriptor, tail, 0, tail.length, size - tail.length);
    const last = tail.subarray(tail.lastIndexOf("\n") + 1);
    if (last.length === 0) return;
    const isWhole = last.toString().split(",").some((cell) => KEY.test(cell.trim()));
    if (isWhole) this.append(last.at(-1) === 13 ? "\n" : "\r\n");
    else fs.ftruncateSync(this.#descriptor, size - last.length);
  }
}

/** Whether the file is new, or starts as this release starts one. */
function isOurs(file: string): boolean {
  const descriptor = fs.openSync(file, "a+");
  try {
    const head = Buffer.alloc(HEADER.length);
    const length = fs.readSync(descriptor, head, 0, head.length, 0);
    return HEADER.startsWith(head.toString("latin1", 0, length));
  } finally {
    fs.closeSync(descriptor);
  }
}

/**
 * Writes the rows again in this release's columns. The file as it was stays beside it, for it may
 * hold columns of the user's.
 */
function rewrite(file: string): void {
  const draft = `${file}.draft`;
  fs.rmSync(draft, { force: true });
  try {
    const appender = new Appender(draft);
    try {
      appender.appendRows(rowsIn(file));
    } finally {
      appender.close();
    }
    let copy = 1;
    const copyName = (): string => file.replace(/\.csv$/, `.edited-${copy}.csv`);
    while (fs.existsSync(copyName())) copy++;
    fs.copyFileSync(file, copyName());
    fs.renameSync(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
