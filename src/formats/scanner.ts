/** The tokenizer that the readers share. */

import { MAX_VALUE } from "../model/ranges.ts";
import { quoted, type Source } from "./source.ts";

/** What `peek` gives at the end. */
export const END = -1;

function isDigit(code: number): boolean {
  return code >= 48 && code <= 57;
}

/** A digit or a sign. */
export function startsInteger(code: number): boolean {
  return isDigit(code) || code === 45 || code === 43;
}

/** Blanks, line ends and the no-break space. */
function isSpace(code: number): boolean {
  return code === 32 || (code >= 9 && code <= 13) || code === 160;
}

/** A letter of any script, a digit or `_`. */
function isNamePart(code: number): boolean {
  return (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || isDigit(code) ||
    code === 95 || code >= 192;
}

/** Reads tokens from left to right, skipping the space before each. */
export class Scanner {
  /** The offset of the next character. */
  at: number = 0;

  /** `text` stands in for the source's own where it was rewritten. */
  constructor(public source: Source, public text: string = source.text) {}

  /** Turns to another source, which is cheaper than a new scanner for each of many short ones. */
  restart(source: Source): void {
    this.source = source;
    this.text = source.text;
    this.at = 0;
  }

  /** The code of the next character that is not a space, or `END`. */
  peek(): number {
    const { text } = this;
    for (let at = this.at; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (isSpace(code)) continue;
      this.at = at;
      return code;
    }
    this.at = text.length;
    return END;
  }

  /** The code of the very next character, or `END`. */
  touching(): number {
    return this.at < this.text.length ? this.text.charCodeAt(this.at) : END;
  }

  /** Consumes `token` if it comes next. */
  accept(token: string): boolean {
    if (this.peek() !== token.charCodeAt(0)) return false;
    if (token.length > 1 && !this.text.startsWith(token, this.at)) return false;
    this.at += token.length;
    return true;
  }

  expect(token: string): void {
    if (!this.accept(token)) this.expected(`"${token}"`);
  }

  expectEnd(): void {
    if (this.peek() !== END) this.expected("nothing more");
  }

  /** A safe integer. Only `..` or the `x` of a repetition may be glued to it. */
  integer(what: string = "an integer"): number {
    const sign = this.peek();
    const { text, at: start } = this;
    const first = sign === 45 || sign === 43 ? start + 1 : start;
    let at = first;
    let value = 0;
    let code = END;
    while (at < text.length && isDigit(code = text.charCodeAt(at))) {
      value = value * 10 + (code - 48);
      at++;
    }
    const glued = at < text.length &&
      (code === 46
        ? text.charCodeAt(at + 1) !== 46
        : code === 120
        ? !isDigit(text.charCodeAt(at + 1))
        : code === 45 || code === 43 || isNamePart(code));
    if (at === first || glued) this.expected(what);
    if (value > Number.MAX_SAFE_INTEGER) {
      this.fail(`${quoted(text.slice(start, at))} is past the limit of ±(2^53 - 1) on integers`);
    }
    this.at = at;
    return sign === 45 ? 0 - value : value;
  }

  /** An integer that a variable can take. */
  value(): number {
    const value = this.integer();
    if (Math.abs(value) > MAX_VALUE) {
      this.fail(`${value} is past the limit of ±${MAX_VALUE} on a variable's values`);
    }
    return value;
  }

  /** Letters, digits and `_`. */
  name(what: string = "a name"): string {
    this.peek();
    const { text, at: start } = this;
    let at = start;
    while (at < text.length && isNamePart(text.charCodeAt(at))) at++;
    if (at === start) this.expected(what);
    this.at = at;
    return text.slice(start, at);
  }

  expected(what: string): never {
    const next = /\S+/.exec(this.text.slice(this.at, this.at + 200));
    this.fail(`expected ${what}, found ${next ? quoted(next[0]) : "nothing"}`);
  }

  fail(reason: string): never {
    this.source.fail(reason, this.at);
  }
}
