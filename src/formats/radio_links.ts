/**
 * Radio link frequency assignment, in three files of one record to a line. The RLFAP text files
 * start with the number of records; CELAR's have none, and have more columns. Every constraint is
 * hard, and weights and pre-assignments are ignored.
 */

import { Instance } from "../model/instance.ts";
import { fromValues, type Ranges } from "../model/ranges.ts";
import type { Variable } from "../model/term.ts";
import type { Task } from "../runtime/task.ts";
import { atLineEnd, ITEMS_PER_STEP, plainScanner, scanCount } from "./plain.ts";
import { END, type Scanner } from "./scanner.ts";
import { inFile } from "./source.ts";

export const ROLES = ["var", "dom", "ctr"] as const;

export interface LinkFile {
  readonly path: string;
  readonly text: string;
}

/** Reads the three files, given in the order of `ROLES`. Link 13 is the variable `f13`. */
export function* readRadioLinks(
  [links, frequencies, distances]: readonly LinkFile[],
): Task<Instance> {
  const instance = new Instance();
  const domains = new Map<number, Ranges>();
  const variables = new Map<number, Variable>();

  yield* records(frequencies, (line) => {
    const number = line.integer("a domain's number");
    const size = scanCount(onLine(line, "a domain's size"), "a domain's size", 1);
    const values: number[] = [];
    while (!atLineEnd(line)) values.push(line.value());
    if (values.length !== size) {
      line.fail(`domain ${number} has ${values.length} values, not ${size}`);
    }
    if (domains.has(number)) line.fail(`domain ${number} is declared twice`);
    domains.set(number, fromValues(values));
  });

  yield* records(links, (line) => {
    const number = scanCount(line, "a link's number");
    const domainNumber = field(line, "a domain's number");
    const domain = domains.get(domainNumber) ?? line.fail(`unknown domain ${domainNumber}`);
    if (variables.has(number)) line.fail(`link ${number} is declared twice`);
    line.source.within("variables", variables.size + 1, line.at);
    variables.set(number, instance.addVariable(`f${number}`, domain));
    skipFields(line, 2);
  });

  yield* records(distances, (line) => {
    const args = [line.integer("a link's number"), field(line, "a link's number")]
      .map((number) => variables.get(number) ?? line.fail(`unknown link ${number}`));
    const next = onLine(line, '"=" or ">"').peek();
    // CELAR has a letter here, for the physical cause of the constraint.
    if (/[a-z]/i.test(String.fromCharCode(next))) line.name();
    const op = onLine(line, '"=" or ">"').accept("=")
      ? "eq"
      : line.accept(">")
      ? "gt"
      : line.expected('"=" or ">"');
    const distance = field(line, "a distance");
    instance.constraints.push({
      kind: "intension",
      predicate: { op, args: [{ op: "dist", args }, distance] },
    });
    line.source.within("constraints", instance.constraints.length, line.at);
    skipFields(line, 1);
  });
  return instance;
}

/** Calls `read` at the start of each record, and holds the file to its count if it has one. */
function* records({ path, text }: LinkFile, read: (line: Scanner) => void): Task<void> {
  const scanner = plainScanner(text);
  try {
    if (scanner.peek() === END) scanner.source.fail("the file is empty");
    const first = scanner.integer();
    const declared = atLineEnd(scanner) ? first : undefined;
    if (declared === undefined) scanner.at = 0;
    let count = 0;
    while (scanner.peek() !== END) {
      read(scanner);
      if (!atLineEnd(scanner)) scanner.expected("the end of the line");
      if (++count % ITEMS_PER_STEP === 0) yield;
    }
    if (count !== (declared ?? count)) {
      scanner.source.fail(`the first line announces ${declared} records, but ${count} follow`);
    }
  } catch (error) {
    throw inFile(error, path);
  }
}

function onLine(line: Scanner, what: string): Scanner {
  return atLineEnd(line) ? line.fail(`expected ${what}, found the end of the line`) : line;
}

function field(line: Scanner, what: string): number {
  return onLine(line, what).integer(what);
}

function skipFields(line: Scanner, most: number): void {
  for (let i = 0; i < most && !atLineEnd(line); i++) line.integer();
}
