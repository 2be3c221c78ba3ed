/**
 * The `arcwise` command. Run it with `--help`.
 *
 * @module
 */

import { unknownName } from "../jobs/option_table.ts";
import { InputError, UnsupportedError, UsageError } from "../model/errors.ts";
import { host } from "../runtime/host.ts";
import { parseCall } from "./arguments.ts";
import type { Command } from "./command.ts";
import { print, showStatus, warn } from "./output.ts";

/** Each command's summary, and its module: a run loads only the one that it needs. */
const COMMANDS: Record<string, [string, () => Promise<{ command: Command }>]> = {
  solve: [
    "find a solution, the best one, all of them, or their number",
    () => import("./solve.ts"),
  ],
  shave: ["remove values that are in no solution", () => import("./shave.ts")],
  explain: ["say why there is no solution", () => import("./explain.ts")],
  check: ["check a solver's output against an instance", () => import("./check.ts")],
  convert: ["write any supported input as XCSP3", () => import("./convert.ts")],
  generate: ["write a generated instance as XCSP3", () => import("./generate.ts")],
  minizinc: ["install arcwise as a solver of MiniZinc", () => import("./minizinc.ts")],
  flatzinc: ["solve FlatZinc as MiniZinc's driver asks", () => import("./flatzinc.ts")],
  sweep: [
    "run instances x configurations on all cores or on a cluster",
    () => import("./sweep.ts"),
  ],
  report: ["turn a sweep's results into tables and plots", () => import("./report.ts")],
};

const HELP = ["--help", "-h"];

async function main([name, ...args]: readonly string[]): Promise<number> {
  if (name === undefined) throw new UsageError("a command is missing; try arcwise --help");
  if (name === "help") return main([...args.slice(0, 1), "--help"]);
  if (name === "--version" || name === "-V") {
    const manifest = await import("../../deno.json", { with: { type: "json" } });
    print(`arcwise ${manifest.default.version}\n`);
  } else if (HELP.includes(name)) {
    const { overview } = await import("./help.ts");
    print(overview(Object.entries(COMMANDS).map(([name, [summary]]) => [name, summary])));
  } else {
    if (!Object.hasOwn(COMMANDS, name)) throw unknownName("command", name, Object.keys(COMMANDS));
    const { command } = await COMMANDS[name][1]();
    if (!args.some((arg) => HELP.includes(arg))) return command.run(parseCall(command, args));
    print((await import("./help.ts")).helpOf(name, command));
  }
  return 0;
}

/** Says what went wrong, and gives the exit code. Only a fault of ours comes with its stack. */
function report(error: unknown): number {
  const isRefusal = error instanceof Error && error.name === "NotCapable";
  if (error instanceof UsageError || error instanceof InputError || isRefusal) {
    warn(`arcwise: ${error.message}`);
    return 2;
  }
  if (error instanceof UnsupportedError) {
    print(host.args.includes("--json") ? '{"status":"unsupported"}\n' : "s UNSUPPORTED\n");
    warn(`arcwise: ${error.message}`);
    return 3;
  }
  warn(`arcwise: internal fault, please report it: ${(error as Error)?.stack ?? error}`);
  return 70;
}

/** Runs the command that the process's arguments name, and ends the process. */
export async function run(): Promise<never> {
  const code = await main(host.args).catch(report);
  showStatus("");
  // Workers and timers must not keep the process waiting.
  return host.exit(code);
}

if (import.meta.main) await run();
