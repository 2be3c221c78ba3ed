/** Parses a command line. */

import { parseArgs } from "@std/cli/parse-args";
import { checkOptions, flagOf, type Option, unknownName } from "../jobs/option_table.ts";
import { UsageError } from "../model/errors.ts";
import type { Call, Command } from "./command.ts";

const DECIMAL = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i;

/** Reads what follows the command's name. It throws a `UsageError` at the first fault. */
export function parseCall(command: Command, line: readonly string[]): Call {
  const end = command.rest && line.includes("--") ? line.indexOf("--") : line.length;
  const [args, rest] = [line.slice(0, end), line.slice(end + 1)];
  const names = Object.keys(command.options);
  const keyOf = (name: string): string => flagOf(name).replace(/^-+/, "");
  const isSwitch = (name: string): boolean => command.options[name].type === "boolean";
  const valued = names.filter((name) => !isSwitch(name));
  const parsed = parseArgs(attachValues(args, valued.map(flagOf)), {
    boolean: names.filter(isSwitch).map(keyOf),
    string: ["_", ...valued.map(keyOf)],
    collect: valued.map(keyOf),
    unknown: (arg, key) => {
      if (key !== undefined) throw unknownName("option", arg.split("=")[0], names.map(flagOf));
    },
  }) as Record<string, unknown>;

  const raw = names.map((name) => {
    const given = parsed[keyOf(name)];
    if (isSwitch(name)) return [name, given || undefined];
    return [name, valueOf(flagOf(name), command.options[name], given as string[])];
  });
  const options = checkOptions(command.options, Object.fromEntries(raw), flagOf);
  const operands = parsed._ as string[];
  const expected = command.operands;
  if (operands.length < expected.length) {
    throw new UsageError(`${expected[operands.length]} is missing`);
  }
  if (operands.length > expected.length) {
    throw new UsageError(`expected ${expected.join(" ")}, found also ${operands[expected.length]}`);
  }
  return { operands, rest, options };
}

/** Joins `--seed -1` and `--out -` with `=`, or the value would pass for an option. */
function attachValues(args: readonly string[], flags: readonly string[]): string[] {
  const joined: string[] = [];
  for (const arg of args) {
    const isValue = /^-(\.?\d|$)/.test(arg) && flags.includes(joined[joined.length - 1]);
    joined.push(isValue ? `${joined.pop()}=${arg}` : arg);
  }
  return joined;
}

/** Text that is no number stays text, for the table to refuse. */
function valueOf(flag: string, option: Option, texts: readonly string[]): unknown {
  if (texts.length === 0) return undefined;
  const [text] = texts;
  if (texts.includes("")) throw new UsageError(`${flag} needs a value`);
  const other = texts.find((other) => other !== text);
  if (other !== undefined) throw new UsageError(`${flag} is given as both ${text} and ${other}`);
  return option.type !== "string" && DECIMAL.test(text) ? Number(text) : text;
}
