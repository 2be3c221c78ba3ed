/** The method by which `console.log` shows an object, under Deno and Node alike. */
export const INSPECT: unique symbol = Symbol.for("nodejs.util.inspect.custom");

/** A part of a model. It prints as a few words, since its fields lead to the whole model. */
export abstract class Part {
  abstract toString(): string;

  [INSPECT](): string {
    return `[${this}]`;
  }
}
