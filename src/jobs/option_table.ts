/** Options as data, so that one table gives flags, help, checks and a JSON Schema. */

import { UsageError } from "../model/errors.ts";

/** Which values an option takes. `value` is the word that stands for them in help. */
export type Option =
  & { readonly help: string }
  & (
    | { readonly type: "boolean" }
    | {
      readonly type: "integer" | "number";
      readonly value: string;
      readonly minimum?: number;
      readonly maximum?: number;
    }
    | {
      readonly type: "string";
      readonly value: string;
      readonly choices?: readonly string[];
      /** Whether several choices may be joined by commas. */
      readonly joined?: boolean;
    }
  );

/** Options by their name in camelCase. */
export type OptionTable = Readonly<Record<string, Option>>;

/** How messages write an option's name: as it is, or as a flag. */
export type Spelling = (name: string) => string;

/** `arcOrder` gives `--arc-order`, and `n` gives `-n`. */
export function flagOf(name: string): string {
  const words = name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  return `${name.length === 1 && name !== "k" ? "-" : "--"}${words}`;
}

/** The options of `raw` that are not `undefined`. It throws a `UsageError` at the first wrong one. */
export function checkOptions(
  table: OptionTable,
  raw: Readonly<Record<string, unknown>>,
  spell: Spelling = String,
): Record<string, unknown> {
  const given = Object.entries(raw).filter(([, value]) => value !== undefined);
  for (const [name, value] of given) {
    if (!Object.hasOwn(table, name)) {
      throw unknownName("option", spell(name), Object.keys(table).map(spell));
    }
    if (!accepts(table[name], value)) {
      const found = typeof value === "string" ? JSON.stringify(value) : String(value);
      throw new UsageError(`${spell(name)} takes ${describeValues(table[name])}, found ${found}`);
    }
  }
  return Object.fromEntries(given);
}

function accepts(option: Option, value: unknown): boolean {
  if (option.type === "boolean") return typeof value === "boolean";
  if (option.type === "string") {
    if (typeof value !== "string" || value === "") return false;
    const words = option.joined ? value.split(",") : [value];
    return words.every((word) => option.choices?.includes(word) ?? true);
  }
  const { minimum = -Infinity, maximum = Infinity } = option;
  const isNumber = option.type === "integer" ? Number.isSafeInteger : Number.isFinite;
  return typeof value === "number" && isNumber(value) && minimum <= value && value <= maximum;
}

function describeValues(option: Option): string {
  if (option.type === "boolean") return "true or false";
  if (option.type === "string") {
    if (option.choices === undefined) return "some text";
    return `${option.joined ? "a comma-separated list" : "one"} of ${option.choices.join(", ")}`;
  }
  const { minimum, maximum } = option;
  const kind = option.type === "integer" ? "an integer" : "a number";
  if (minimum === undefined) return kind;
  return `${kind} from ${minimum} ${maximum === undefined ? "up" : `to ${maximum}`}`;
}

/** The JSON Schema of one value of an option. */
export function schemaOf(option: Option): Record<string, unknown> {
  const schema = { description: option.help, type: option.type };
  if (option.type === "boolean") return schema;
  if (option.type !== "string") {
    return { ...schema, minimum: option.minimum, maximum: option.maximum };
  }
  if (!option.joined) return { ...schema, enum: option.choices };
  const word = `(${option.choices?.join("|")})`;
  return { ...schema, pattern: `^${word}(,${word})*$` };
}

/** The error for a name that is not among `known`, with the one that was probably meant. */
export function unknownName(what: string, name: string, known: readonly string[]): UsageError {
  const [near] = known
    .map((other) => ({ other, edits: editDistance(name.toLowerCase(), other.toLowerCase()) }))
    .filter(({ edits }) => edits <= Math.min(2, name.length / 2.5))
    .sort((a, b) => a.edits - b.edits);
  return new UsageError(`unknown ${what} ${name}${near ? `; did you mean ${near.other}?` : ""}`);
}

function editDistance(a: string, b: string): number {
  let row = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) {
      next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + (a[i] === b[j] ? 0 : 1)));
    }
    row = next;
  }
  return row[b.length];
}
