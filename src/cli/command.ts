/** What every command provides. */

import type { OptionTable } from "../jobs/option_table.ts";

/** What a file of this folder exports as `command`. Its flags and its help come from this. */
export interface Command {
  /** The names of the arguments that are not options, all required. */
  readonly operands: readonly string[];
  /** If it passes on what follows `--`, the name of that in help. */
  readonly rest?: string;
  /** What help says under the usage line. */
  readonly about: string;
  readonly options: OptionTable;
  /** Command lines, each after the word `arcwise`. */
  readonly examples: readonly string[];
  /** Does the work and gives the exit code. `main` reports what it throws. */
  run(call: Call): Promise<number>;
}

/** A command line that has passed the command's table. */
export interface Call {
  readonly operands: readonly string[];
  /** What follows `--`, for a command that has `rest`. */
  readonly rest: readonly string[];
  /** The options that were given, by their name in the table, with values of the table's types. */
  readonly options: Readonly<Record<string, unknown>>;
}
