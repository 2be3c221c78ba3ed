/** Rows to lines and cells to values, whatever a spreadsheet did to them in between. */

import { stringify } from "@std/csv/stringify";
import { UsageError } from "../../model/errors.ts";
import { type Column, COLUMN_NAMES, COLUMNS, type Row, STATUSES } from "./row.ts";

export const HEADER: string = stringify([COLUMN_NAMES]);

/** A spreadsheet would compute a cell that starts so. It shows one with a `'` in front as text. */
const FORMULA = /^'*\s*[=+\-@]/;
/** What a decoder makes of bytes of another encoding. */
const UNREADABLE = "\ufffd";
const PLAIN_NUMBER = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED_NUMBER = /^[+-]?[1-9]\d{0,2}([,.'\s])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?$/;
/** Spreadsheets translate `true` and `false`. */
const TRUE = /^(true|1|yes|wahr|vrai|verdadero|verdadeiro|vero|waar|sant)$/i;
const FALSE = /^(false|0|no|falsch|faux|falso|onwaar|falskt|)$/i;

/** One line for each row. No cell holds a line break, so a torn file is mended at its last one. */
export function linesOf(rows: readonly Row[]): string {
  return stringify(rows.map((row) => COLUMN_NAMES.map((name) => cellOf(row[name]))));
}

function cellOf(value: Row[Column]): string {
  if (typeof value !== "string") return value === null ? "" : String(value);
  const text = value.replace(/\p{Cc}+/gu, " ").replaceAll(UNREADABLE, "?");
  return FORMULA.test(text) ? `'${text}` : text;
}

/** The value in a cell. It throws a `UsageError` if there is none, or two. */
export function valueOf(name: Column, cell: string, separator: string): Row[Column] {
  const text = cell.trim();
  const refuse = (expected: string): never => {
    throw new UsageError(`${name}: expected ${expected}, found "${text}"`);
  };
  switch (COLUMNS[name]) {
    case "text":
      if (text.includes(UNREADABLE)) refuse("UTF-8 (save the file as CSV UTF-8)");
      return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
    case "digits": {
      // One that was rounded to `1.2E+20` stays so, and is compared with no other.
      const digits = ungrouped(text).replace(/[.,]0+$/, "");
      return text === "" || numberOf(digits) >= 0 ? digits : refuse("a count");
    }
    case "status":
      return STATUSES.find((status) => status === text.toLowerCase()) ??
        refuse(`one of ${STATUSES.join(", ")}`);
    case "flag":
      return TRUE.test(text) || (FALSE.test(text) ? false : refuse("true or false"));
    case "integer": {
      if (text === "") return null;
      const number = numberOf(ungrouped(text));
      return Number.isInteger(number) ? number : refuse("an integer");
    }
    case "real": {
      if (text === "") return null;
      const marked = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/.exec(text)?.[1];
      // Spreadsheets separate by semicolons where the comma marks decimals.
      if (marked && marked !== (separator === ";" ? "," : ".")) {
        refuse(`a number without a "${marked}" that may mark either thousands or decimals`);
      }
      const number = numberOf(marked ? text : ungrouped(text));
      return Number.isNaN(number) ? refuse("a number") : number;
    }
  }
}

function ungrouped(text: string): string {
  const mark = text.length > 4 ? GROUPED_NUMBER.exec(text)?.[1] : undefined;
  return mark ? text.replaceAll(mark, "") : text;
}

function numberOf(text: string): number {
  if (PLAIN_NUMBER.test(text)) return Number(text);
  const plain = text.replace(",", ".").replace("−", "-");
  return PLAIN_NUMBER.test(plain) ? Number(plain) : NaN;
}
