/** Checks of what callers pass, since JavaScript ones have no compiler to stop them. */

import { UsageError } from "../model/errors.ts";
import { MAX_VALUE } from "../model/ranges.ts";
import { Part } from "./part.ts";

/** The error for an argument of the function `caller` that is not what it expects. */
export function misuse(caller: string, expected: string, found: unknown): UsageError {
  return new UsageError(`${caller}: expected ${expected}, found ${describe(found)}`);
}

function describe(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (value instanceof Part) return value.description;
  if (Array.isArray(value)) return `an array of length ${value.length}`;
  const isPlain = isObject(value) &&
    [undefined, Object.prototype.toString].includes(value.toString);
  return isPlain ? "an object" : String(value);
}

export function isObject(value: unknown): value is Record<PropertyKey, unknown> {
  return typeof value === "object" && value !== null;
}

export function safeInteger(caller: string, value: unknown): number {
  if (!Number.isSafeInteger(value)) throw misuse(caller, "a safe integer", value);
  return value as number + 0;
}

/** An integer that a variable could take, of at least `low`. */
export function integer(caller: string, value: unknown, low: number = -MAX_VALUE): number {
  if (Number.isInteger(value) && low <= (value as number) && (value as number) <= MAX_VALUE) {
    return value as number + 0;
  }
  throw misuse(caller, `an integer from ${low} to ${MAX_VALUE}`, value);
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return isObject(value) && Symbol.iterator in value;
}

/** A copy of a collection, which the caller is then free to change. */
export function listOf(caller: string, items: unknown, length?: number): unknown[] {
  if (!isIterable(items)) throw misuse(caller, "an array", items);
  const list = Array.from(items);
  if (length !== undefined && list.length !== length) {
    throw misuse(caller, `an array of length ${length}`, list);
  }
  return list;
}

export function oneOf<Word>(caller: string, word: Word, words: readonly Word[]): Word {
  if (!words.includes(word)) throw misuse(caller, `one of ${words.join(", ")}`, word);
  return word;
}

/** Refuses anything but an object whose keys are among `keys`, so that no misspelling is ignored. */
export function fields<Fields>(caller: string, object: Fields, ...keys: (keyof Fields)[]): Fields {
  if (!isObject(object) || Array.isArray(object)) throw misuse(caller, "an object", object);
  for (const key of Object.keys(object)) oneOf(caller, key as keyof Fields, keys);
  return object;
}

export function callable(caller: string, value: unknown): void {
  if (typeof value !== "function") throw misuse(caller, "a function", value);
}

/** A switch. Anything but a Boolean is refused, since `"false"` would pass for true. */
export function flag(caller: string, value: unknown, otherwise: boolean = false): boolean {
  if (value === undefined) return otherwise;
  if (typeof value !== "boolean") throw misuse(caller, "true or false", value);
  return value;
}
