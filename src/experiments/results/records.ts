/** Splits a CSV file into records. */

import { readSync } from "node:fs";
import { InputError } from "../../model/errors.ts";
import { onDisk } from "../disk.ts";

/** One record of a CSV file: a line, or several if a quoted cell spans them. */
export interface CsvRecord {
  readonly text: string;
  readonly line: number;
  /** Whether a line break follows it. */
  readonly ended: boolean;
}

const CHUNK_BYTES = 1 << 16;

/** The records of an open file that are not blank, a few hundred at a time. */
export function* recordsOf(descriptor: number, file: string): Generator<CsvRecord[]> {
  const bytes = new Uint8Array(CHUNK_BYTES);
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = "";
  let open: string[] = [];
  let quoted = false;
  let line = 0;
  for (let length; (length = onDisk(file, () => readSync(descriptor, bytes))) > 0;) {
    const chunk = bytes.subarray(0, length);
    decoder ??= new TextDecoder(encodingOf(chunk));
    // A carriage return at the very end may be the first half of a line break.
    const lines = (rest + decoder.decode(chunk, { stream: true })).split(/\r*\n|\r(?=[^\r\n])/);
    rest = lines.pop()!;
    const records: CsvRecord[] = [];
    for (const text of lines) {
      line++;
      open.push(text);
      if (text.split('"').length % 2 === 0) quoted = !quoted;
      if (quoted) continue;
      records.push({ text: open.join("\n"), line: line - open.length + 1, ended: true });
      open = [];
    }
    yield records.filter(({ text }) => !isBlank(text));
  }
  if (quoted) {
    throw new InputError("a quote is never closed", { file, line: line - open.length + 1 });
  }
  if (!isBlank(rest)) yield [{ text: rest.trimEnd(), line: line + 1, ended: false }];
}

function encodingOf([first, second]: Uint8Array): string {
  if (first === 0xff && second === 0xfe || first !== 0 && second === 0) return "utf-16le";
  return first === 0xfe && second === 0xff || first === 0 && second > 0 ? "utf-16be" : "utf-8";
}

function isBlank(text: string): boolean {
  return /^[\s,;|"\0]*$/.test(text);
}
