/** The lines of XML tags. The parser would count from the start of the file for each one. */

/** What may follow `<` other than a tag's name, and what ends it. */
const SKIPPED = [["<!--", "-->"], ["<![CDATA[", "]]>"], ["<?", "?>"]] as const;

/** Follows a parser through a document, one opening tag at a time. */
export class TagLocator {
  /** The lines on which the latest tag starts and ends. */
  startLine: number = 1;
  endLine: number = 1;
  readonly #lineEnd: string;
  #at: number = 0;
  #line: number = 1;
  #nextBreak: number;

  constructor(private readonly document: string) {
    this.#lineEnd = document.includes("\n") && !/\r[^\n]/.test(document.slice(0, 999))
      ? "\n"
      : "\r";
    this.#nextBreak = document.indexOf(this.#lineEnd);
  }

  next(name: string): void {
    const { document } = this;
    let at = document.indexOf("<", this.#at);
    while (at >= 0 && !document.startsWith(name, at + 1)) {
      at = document.indexOf("<", document.charCodeAt(at + 1) === 47 ? at + 2 : this.#endOf(at));
    }
    if (at < 0) return;
    this.startLine = this.#lineAt(at);
    this.#at = Math.max(at + 1, document.indexOf(">", at));
    this.endLine = this.#lineAt(this.#at);
  }

  /** The line of the first text after the last closing tag, where no other tag opens. */
  lineOfLastText(): number {
    const { document } = this;
    let found = -1;
    for (let at = this.#at + 1; at < document.length;) {
      if (document.startsWith("</", at)) found = -1;
      if (document[at] === "<") at = this.#endOf(at);
      else if (/\S/.test(document[at++]) && found < 0) found = at;
    }
    return this.#lineAt(found);
  }

  /** Where the markup that starts at `at` has ended. */
  #endOf(at: number): number {
    const { document } = this;
    const end = SKIPPED.find(([start]) => document.startsWith(start, at))?.[1] ?? ">";
    const found = document.indexOf(end, at);
    return found < 0 ? document.length : found + end.length;
  }

  /** Offsets must not decrease. */
  #lineAt(offset: number): number {
    while (this.#nextBreak >= 0 && this.#nextBreak < offset) {
      this.#line++;
      this.#nextBreak = this.document.indexOf(this.#lineEnd, this.#nextBreak + 1);
    }
    return this.#line;
  }
}
