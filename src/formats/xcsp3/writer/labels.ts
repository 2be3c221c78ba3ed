/** Puts ids, notes and classes back on the elements, with blocks where several share them. */

import type { Label, Origin } from "../../../model/instance.ts";
import { PORTABLE_NAME } from "../naming.ts";
import { attribute, withAttributes } from "./markup.ts";
import type { Piece, Sheet } from "./sheet.ts";

/** The labels around a constraint, the outermost first. */
export function labelsOf(origin: Origin | undefined): readonly Label[] {
  return origin?.labels ?? (origin?.id ?? origin?.note ?? origin?.class ? [origin!] : []);
}

export class Labeller {
  /** The labels in force, and the first piece of the sheet that each covers. */
  readonly #open: { label: Label; from: number }[] = [];
  readonly #ids: Set<string> = new Set();
  /** The latest piece that took a label, and so cannot take another. */
  #labelled: Piece | undefined;

  constructor(private readonly sheet: Sheet) {}

  /** What is added to the sheet from now on has these labels. */
  enter(labels: readonly Label[]): void {
    const open = this.#open;
    let common = 0;
    while (common < open.length && open[common].label === labels[common]) common++;
    if (common === open.length && common === labels.length) return;
    this.sheet.flush();
    while (open.length > common) this.#close();
    for (const label of labels.slice(common)) open.push({ label, from: this.sheet.pieces.length });
  }

  #close(): void {
    const { label, from } = this.#open.pop()!;
    const covered = this.sheet.pieces.splice(from);
    if (covered.length === 0) return;
    const attributes = this.#attributes(label);
    this.#labelled = covered.length === 1 && covered[0] !== this.#labelled
      ? tagged(covered[0], attributes)
      : blockOf(covered, attributes);
    this.sheet.pieces.push(this.#labelled);
  }

  /** An id that XCSP3 would refuse becomes a part of the note. */
  #attributes({ id = "", note = "", class: tags = "" }: Label): string {
    const { scalars, arrays } = this.sheet.naming.names;
    const isTaken = this.#ids.has(id) || scalars.has(id) || arrays.has(id) ||
      /^aux(_\d+)?$/.test(id);
    const kept = PORTABLE_NAME.test(id) && !isTaken ? id : "";
    this.#ids.add(kept);
    const words = [kept === id ? "" : id, note].filter(Boolean).join(": ");
    return attribute("id", kept, "") + attribute("class", tags, "") + attribute("note", words, "");
  }
}

function* tagged(piece: Piece, attributes: string): Iterable<string> {
  for (const text of typeof piece === "string" ? [piece] : piece) {
    yield withAttributes(text, attributes);
    attributes = "";
  }
}

function* blockOf(pieces: readonly Piece[], attributes: string): Iterable<string> {
  yield `    <block${attributes}>\n`;
  for (const piece of pieces) {
    for (const text of typeof piece === "string" ? [piece] : piece) {
      // A text may start in the middle of a line, but then with less than a margin.
      yield text.replace(/^ {4}/gm, "      ");
    }
  }
  yield "    </block>\n";
}
