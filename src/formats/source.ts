/** Pieces of an input that can blame a line for a fault. */

import { InputError } from "../model/errors.ts";
import { type Limit, LIMITS, pastLimit } from "./limits.ts";

/** A piece of an input. Lines are counted only when a fault is reported. */
export abstract class Source {
  abstract readonly text: string;

  /** The line of the input on which the text starts. */
  protected abstract firstLine(): number;

  fail(reason: string, offset: number = 0): never {
    throw new InputError(reason, { line: this.firstLine() + lineBreaks(this.text, offset) });
  }

  /** How many lines end between two offsets. */
  linesBetween(from: number, to: number): number {
    return lineBreaks(this.text, to, from);
  }

  within(limit: Limit, count: number, offset: number = 0): void {
    if (count > LIMITS[limit]) this.fail(pastLimit(limit), offset);
  }
}

export class PlainText extends Source {
  constructor(readonly text: string) {
    super();
  }

  protected firstLine(): number {
    return 1;
  }
}

/** How many lines end before `offset`, in LF, CRLF or CR, counting from `start`. */
export function lineBreaks(text: string, offset: number, start: number = 0): number {
  let breaks = 0;
  for (let i = start; i < offset; i++) {
    const code = text.charCodeAt(i);
    if (code === 10 || (code === 13 && text.charCodeAt(i + 1) !== 10)) breaks++;
  }
  return breaks;
}

/** Names `file` in an input error that names none yet. */
export function inFile(error: unknown, file: string | undefined): unknown {
  if (!(error instanceof InputError) || error.place.file !== undefined) return error;
  return new InputError(error.reason, { ...error.place, file });
}

/** A copy of a piece of the input. A long slice would keep the whole file's text alive. */
export function detached(text: string): string {
  return text.length < 13 ? text : [...text].join("");
}

/** Text of the input, made safe and short for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
