/** The text of `--help`. */

import { flagOf, type Option } from "../jobs/option_table.ts";
import type { Command } from "./command.ts";

const WIDTH = 80;

/** What `arcwise --help` prints, from each command's name and summary. */
export function overview(summaries: readonly (readonly [string, string])[]): string {
  return `arcwise solves and shaves constraint problems.

Usage: arcwise COMMAND [arguments] [options]

Commands:
${columns(summaries)}

Examples:
  arcwise solve model.xml
  arcwise shave model.xml --out smaller.xml
  arcwise solve --help
  arcwise --version

Exit codes: 0 an answer, 1 a wrong answer, 2 bad usage or input, 3 unsupported
input, 70 a fault in arcwise.
`;
}

/** What `arcwise NAME --help` prints. */
export function helpOf(name: string, command: Command): string {
  const { operands, rest, about, options, examples } = command;
  const rows = Object.entries(options).map(([name, option]) => optionRow(name, option));
  return `Usage: arcwise ${[name, ...operands].join(" ")} [options]${rest ? ` [-- ${rest}]` : ""}

${wrap(about, WIDTH).join("\n")}

Options:
${columns([...rows, ["-h, --help", "show this help"]])}

Examples:
${examples.map((example) => `  arcwise ${example}`).join("\n")}
`;
}

function optionRow(name: string, option: Option): [string, string] {
  if (option.type === "boolean") return [flagOf(name), option.help];
  const choices = option.type === "string" && option.choices?.join(", ");
  return [`${flagOf(name)} ${option.value}`, option.help + (choices ? `: ${choices}` : "")];
}

function columns(rows: readonly (readonly [string, string])[]): string {
  const indent = 4 + Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) =>
    `  ${left}`.padEnd(indent) + wrap(right, WIDTH - indent).join(`\n${" ".repeat(indent)}`)
  ).join("\n");
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.trim().split(/\s+/)) {
    const fits = lines.length > 0 && lines[lines.length - 1].length + 1 + word.length <= width;
    lines.push(fits ? `${lines.pop()} ${word}` : word);
  }
  return lines;
}
