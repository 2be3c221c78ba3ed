/** Reads the rows of a results file. */

import { closeSync, openSync } from "node:fs";
import { parse } from "@std/csv/parse";
import { InputError, UsageError } from "../../model/errors.ts";
import { onDisk } from "../disk.ts";
import { KEY } from "../plan/grid.ts";
import { HEADER, valueOf } from "./cells.ts";
import { type CsvRecord, recordsOf } from "./records.ts";
import { BLANK_ROW, type Column, COLUMN_NAMES, type Row } from "./row.ts";

/** Every release writes these. Any other column may be absent, and unknown ones are ignored. */
const REQUIRED: readonly Column[] = [
  "instance",
  "configuration",
  "status",
  "complete",
  "ms",
  "key",
];
const SEPARATORS = [",", ";", "\t", "|"];
/** How far down the header may be, under a title or a `sep=` line. */
const MAX_HEADER_LINE = 20;

interface Layout {
  readonly separator: string;
  /** The column at each position. */
  readonly columns: readonly (Column | undefined)[];
}

/** The rows of a results file, or none if it is gone. A torn last line is passed over. */
export function* rowsIn(file: string): Generator<Row> {
  const descriptor = onDisk(file, () => openIfThere(file));
  if (descriptor === undefined) return;
  try {
    let layout: Layout | undefined;
    let passed = false;
    for (const records of recordsOf(descriptor, file)) {
      while (!layout && records.length > 0) {
        const record = records.shift()!;
        if (!record.ended && !passed && HEADER.startsWith(record.text)) return;
        layout = layoutOf(record, file);
        passed = true;
        if (!layout && record.line > MAX_HEADER_LINE) throw noHeader(file);
      }
      if (layout) yield* rowsOf(records, layout, file);
    }
    if (!layout && passed) throw noHeader(file);
  } finally {
    closeSync(descriptor);
  }
}

function openIfThere(file: string): number | undefined {
  try {
    return openSync(file, "r");
  } catch (error) {
    if ((error as { code?: string }).code !== "ENOENT") throw error;
  }
}

function noHeader(file: string): InputError {
  return new InputError(`no header line with the columns ${REQUIRED.join(", ")}`, { file });
}

function layoutOf({ text, line }: CsvRecord, file: string): Layout | undefined {
  for (const separator of SEPARATORS) {
    const columns = text.toLowerCase().split(separator)
      .map((cell) =>
        COLUMN_NAMES.find((name) => name.toLowerCase() === cell.replace(/["\s_-]/g, ""))
      );
    const missing = REQUIRED.filter((name) => !columns.includes(name));
    if (missing.length > REQUIRED.length / 2) continue;
    const twice = columns.find((name, i) => name && columns.indexOf(name) < i);
    if (twice) throw new InputError(`two columns are called ${twice}`, { file, line });
    if (missing.length === 0) return { separator, columns };
    throw new InputError(`the header lacks the column ${missing.join(", ")}`, { file, line });
  }
}

function* rowsOf(records: readonly CsvRecord[], layout: Layout, file: string): Generator<Row> {
  const options = { separator: layout.separator };
  let table: string[][];
  try {
    table = parse(records.map(({ text }) => text).join("\n"), options);
  } catch {
    // One by one, to find the line.
    table = [];
  }
  for (const [i, { text, line, ended }] of records.entries()) {
    try {
      yield rowOf(table.length === records.length ? table[i] : parse(text, options)[0], layout);
    } catch (error) {
      if (!(error instanceof UsageError || error instanceof SyntaxError)) throw error;
      // The parser's own message counts lines from the record, not from the file.
      const reason = error instanceof UsageError ? error.message : "a quote is out of place";
      if (ended || isWhole(text)) throw new InputError(reason, { file, line });
    }
  }
}

function isWhole(text: string): boolean {
  return text.split(/\W/).some((word) => KEY.test(word));
}

function rowOf(cells: readonly string[], { columns, separator }: Layout): Row {
  if (!KEY.test(cells[columns.indexOf("key")]?.trim() ?? "")) {
    const hint = cells.length === columns.length
      ? "if this line is a total or a note, delete it"
      : `this line has ${cells.length} cells, and the header ${columns.length}`;
    throw new UsageError(`no valid key: ${hint}`);
  }
  const row: Record<string, unknown> = { ...BLANK_ROW };
  columns.forEach((name, i) => {
    if (name && (cells[i] || name === "status")) {
      row[name] = valueOf(name, cells[i] ?? "", separator);
    }
  });
  return row as Row;
}
