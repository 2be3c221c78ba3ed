/**
 * The part of `@std/cli/parse-args` that the project calls. It does not wrap `node:util`, which
 * takes longer to load than a small instance takes to solve.
 */

export interface ParseOptions {
  boolean?: readonly string[];
  string?: readonly string[];
  collect?: readonly string[];
  unknown?: (arg: string, key?: string, value?: unknown) => unknown;
}

export type Args = { _: (string | number)[]; [key: string]: unknown };

export function parseArgs(args: readonly string[], options: ParseOptions = {}): Args {
  const { boolean: flags = [], string: texts = [], collect = [], unknown } = options;
  const parsed: Args = { _: [] };
  for (const key of flags) parsed[key] = false;
  for (const key of collect) parsed[key] = [];

  for (let i = 0; i < args.length; i++) {
    const arg = args[i];
    if (arg === "--") return { ...parsed, _: [...parsed._, ...args.slice(i + 1)] };
    const match = /^--([^=]+)(?:=(.*))?$/s.exec(arg) ?? /^-(.)=?(.+)?$/s.exec(arg);
    if (match === null) {
      parsed._.push(arg);
      continue;
    }
    const [, key, attached] = match;
    const hasNext = i + 1 < args.length && !args[i + 1].startsWith("-");
    const value = flags.includes(key)
      ? attached !== "false"
      : attached ?? (hasNext ? args[++i] : "");
    if (!flags.includes(key) && !texts.includes(key) && unknown?.(arg, key, value) === false) {
      continue;
    }
    parsed[key] = collect.includes(key) ? [...parsed[key] as unknown[], value] : value;
  }
  return parsed;
}
