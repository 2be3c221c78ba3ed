/** What expressions and constraints have in common: the model they are of, and how they print. */

import { UsageError } from "../model/errors.ts";

/** The method by which `console.log` shows an object, under Deno and Node alike. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

/** A model and its clones, which give a string the same code. */
export class Owner {
  readonly codes: Map<string, number>;
  hasClones: boolean = false;
  hasDerived: boolean = false;

  constructor(readonly symbols: string[]) {
    this.codes = new Map(symbols.map((name, code) => [name, code]));
  }
}

/** A part of a model. It prints as what it says, since its fields lead to the whole model. */
export abstract class Part {
  /** A constant has none. */
  abstract readonly owner: Owner | undefined;

  abstract toString(): string;

  /** What an error calls it. */
  get description(): string {
    return this.toString();
  }

  [INSPECT](): string {
    return this.toString();
  }
}

/** The one model of `owner` and `part`. */
export function sameOwner(caller: string, owner: Owner | undefined, part: Part): Owner | undefined {
  if (owner && part.owner && owner !== part.owner) {
    throw new UsageError(`${caller}: ${part.description} belongs to another model`);
  }
  return owner ?? part.owner;
}
