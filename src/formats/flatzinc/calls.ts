/** Matches constraint items with their predicates, and checks their arguments. */

import type { Constraint } from "../../model/constraint.ts";
import { InputError, UnsupportedError } from "../../model/errors.ts";
import { intersection } from "../../model/ranges.ts";
import type { Term } from "../../model/term.ts";
import { quoted } from "../source.ts";
import { BUILTINS, predicateNamed } from "./builtins.ts";
import { GLOBALS } from "./globals.ts";
import { type Call, Declaration, IntSet, type Value } from "./items.ts";
import { ArgumentError, type Letter, type Predicate } from "./signature.ts";

const KNOWN = { ...BUILTINS, ...GLOBALS };
const SAFE_INTEGERS = [Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER];

const TYPE_NAMES: Readonly<Record<Letter, string>> = {
  i: "an integer within ±(2^53 - 1)",
  I: "an array of integers",
  s: "a set of integers",
  S: "an array of sets of integers",
  v: "a variable or an integer within ±(2^53 - 1)",
  V: "an array of variables and integers",
  b: "a Boolean",
  B: "an array of Booleans",
};

/** Gives the term that stands for a variable. */
export type Resolver = (declaration: Declaration) => Term;

export class Calls {
  /** By the number of arguments, and then by name. */
  readonly #predicates: Map<string, Predicate>[] = [];

  constructor(private readonly declared: ReadonlySet<string>) {}

  predicateOf({ name, args: { length }, origin: { line } }: Call): Predicate {
    const byName = this.#predicates[length] ??= new Map();
    let predicate = byName.get(name);
    if (predicate) return predicate;
    predicate = predicateNamed(KNOWN, name, length);
    if (!predicate) {
      if (/float/.test(name)) throw new UnsupportedError(`floats (${name}, line ${line})`);
      if (!this.declared.has(name) && !/(^|_)set_|^fzn_/.test(name)) {
        throw new InputError(`${quoted(name)} is no builtin, and is not declared`, { line });
      }
      throw new UnsupportedError(`the predicate ${name} (line ${line})`);
    }
    if (predicate.letters.length !== length) {
      const reason = `${name} takes ${predicate.letters.length} arguments, found ${length}`;
      throw new InputError(reason, { line });
    }
    byName.set(name, predicate);
    return predicate;
  }

  /** Checks the types of the arguments, and notes the variables that are read as numbers. */
  check(call: Call): void {
    const { letters } = this.predicateOf(call);
    for (let i = 0; i < letters.length; i++) {
      const [letter, arg] = [letters[i] as Letter, call.args[i]];
      if (letter >= "a" ? admit(arg, letter) : admitAll(arg, letter.toLowerCase())) continue;
      const reason = `argument ${i + 1} of ${call.name} must be ${TYPE_NAMES[letter]}`;
      throw new InputError(reason, { line: call.origin.line });
    }
  }

  constraintOf(call: Call, resolve: Resolver): Constraint {
    const { letters, state } = this.predicateOf(call);
    try {
      return state(...argumentsOf(call.args, letters, resolve));
    } catch (error) {
      if (!(error instanceof ArgumentError)) throw error;
      throw new InputError(`${call.name} ${error.message}`, { line: call.origin.line });
    }
  }

  /** The term that the call makes its last argument equal to. */
  valueOf(call: Call, resolve: Resolver): Term | undefined {
    const { letters, value } = this.predicateOf(call);
    return value?.(...argumentsOf(call.args.slice(0, -1), letters, resolve));
  }
}

function admit(value: Value, letter: string): boolean {
  if (letter === "s") return value instanceof IntSet;
  if (!(value instanceof Declaration)) {
    return letter === "b" ? value === 0 || value === 1 : Number.isSafeInteger(value);
  }
  if (letter === "v") return value.counted = true;
  return letter === "b" && value.isBoolean;
}

function admitAll(values: Value, letter: string): boolean {
  if (!Array.isArray(values)) return false;
  for (let i = 0; i < values.length; i++) if (!admit(values[i], letter)) return false;
  return true;
}

/** An array of integers is passed as it is, so that constraints share it. */
function argumentsOf(values: readonly Value[], letters: string, resolve: Resolver): never[] {
  const convert = (value: Value): unknown =>
    typeof value === "number"
      ? value
      : value instanceof Declaration
      ? value.term ?? resolve(value)
      : value instanceof IntSet
      ? intersection(value.ranges, SAFE_INTEGERS)
      : (value as Value[]).map(convert);
  return values.map((value, i) => letters[i] === "I" ? value : convert(value)) as never[];
}
