/** The errors that blame the input or the caller, and not arcwise. */

/** Where in an input a fault lies. */
export interface Place {
  /** The file's name as the user gave it. */
  readonly file?: string;
  /** The line, counted from 1. */
  readonly line?: number;
}

/** An input that is malformed, or past a stated limit. The message starts with its place. */
export class InputError extends Error {
  /** The name of the class. */
  override readonly name: string = "InputError";

  /** Makes the error from its cause in words and, where known, its place. */
  constructor(readonly reason: string, readonly place: Place = {}) {
    const { file, line } = place;
    const where = line === undefined ? file : `${file ?? "input"}:${line}`;
    super(where === undefined ? reason : `${where}: ${reason}`);
  }
}

/** A valid input that uses a feature which arcwise does not have. */
export class UnsupportedError extends Error {
  /** The name of the class. */
  override readonly name: string = "UnsupportedError";

  /** Makes the error from the name of the feature. */
  constructor(readonly feature: string) {
    super(`unsupported: ${feature}`);
  }
}

/** A call or a command line that means nothing: a wrong argument, or options that conflict. */
export class UsageError extends Error {
  /** The name of the class. */
  override readonly name: string = "UsageError";
}
