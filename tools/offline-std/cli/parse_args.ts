/**
 * `parseArgs` of `@std/cli`, with the options that the project uses. It refuses the others. It does
 * not wrap `node:util`, which takes longer to load than a small instance takes to solve.
 */

export interface ParseOptions {
  boolean: readonly string[];
  /** Must hold `_`, so that no operand is turned into a number. */
  string: readonly string[];
  /** Some of `string`. */
  collect: readonly string[];
  /** Hears operands and undeclared options. It must throw for an option. */
  unknown: (arg: string, key?: string) => void;
}

export type Args = { _: (string | number)[]; [key: string]: unknown };

export function parseArgs(line: readonly string[], options: ParseOptions): Args {
  const { boolean: switches, string: texts, collect, unknown, ...others } = options;
  for (const other in others) refuse(`the option ${other}`);
  if (!texts.includes("_")) refuse("operands that are numbers");
  if (collect.some((key) => !texts.includes(key))) refuse("collecting what is not text");
  const end = line.includes("--") ? line.indexOf("--") : line.length;
  const args = line.slice(0, end);
  const parsed: Args = { _: [] };
  for (const key of switches) parsed[key] = false;
  for (const key of collect) parsed[key] = [];

  /** Without a value, a switch is on and a text is empty. */
  function set(arg: string, key: string, value?: string | boolean): void {
    if (!switches.includes(key) && !texts.includes(key)) {
      unknown(arg, key);
      refuse("undeclared options");
    }
    value ??= texts.includes(key) ? "" : true;
    if (collect.includes(key)) (parsed[key] as unknown[]).push(value);
    else parsed[key] = value;
  }

  for (let arg; (arg = args.shift()) !== undefined;) {
    if (!/^-./s.test(arg)) {
      unknown(arg);
      parsed._.push(arg);
      continue;
    }
    const isLong = arg.startsWith("--");
    const [, name, attached] = /^--(?:no-)?(.+?)=(.*)$/s.exec(arg) ?? [];
    if (name !== undefined) {
      set(arg, name, switches.includes(name) ? attached !== "false" : attached);
      continue;
    }
    const key = isLong ? arg.slice(2) : lastLetter(arg, set);
    if (key === undefined) continue;
    const next = args[0];
    const isValue = next && !(isLong ? /^-/ : /^--?[^-]/).test(next);
    if (isValue && !switches.includes(key)) set(arg, key, args.shift());
    else set(arg, key, next === "true" || next === "false" ? args.shift() === "true" : undefined);
  }
  parsed._.push(...line.slice(end + 1));
  return parsed;
}

/** Sets the letters of `-abc` or `-n5`. Returns the last, if it may still take the next word. */
function lastLetter(
  arg: string,
  set: (arg: string, key: string, value?: string) => void,
): string | undefined {
  for (let i = 1; i < arg.length - 1; i++) {
    const rest = arg.slice(i + 1);
    const isAttached = /\d(\.\d*)?$|^-$|^\W./s.test(rest);
    const value = rest === "=" ? "" : /=(.+)/.exec(rest)?.[1] ?? (isAttached ? rest : undefined);
    set(arg, arg[i], value);
    if (value !== undefined) return undefined;
  }
  return arg.at(-1);
}

function refuse(feature: string): never {
  throw new TypeError(`the stand-in for @std/cli lacks ${feature}`);
}
