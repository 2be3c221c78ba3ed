/** The `minizinc` command, which makes arcwise a solver that MiniZinc can pick. */

import * as fs from "node:fs";
import process from "node:process";
import { join, resolve } from "@std/path";
import manifest from "../../deno.json" with { type: "json" };
import { commandFor, mainModule } from "../experiments/running/processes.ts";
import { libraryFiles } from "../formats/flatzinc/library.ts";
import { flagOf } from "../jobs/option_table.ts";
import { UsageError } from "../model/errors.ts";
import { writeWhole } from "../runtime/whole_file.ts";
import type { Command } from "./command.ts";
import { attempt } from "./destination.ts";
import { EXTRA_OPTIONS, STANDARD_OPTIONS } from "./flatzinc.ts";
import { print } from "./output.ts";

const LIBRARY = "arcwise-library";

export const command: Command = {
  operands: [],
  about: `Installs the solver's configuration and library for the user, so that minizinc --solver
    arcwise MODEL.mzn works. The configuration names this copy of arcwise: run the command again
    after you move or update it.`,
  options: {
    out: {
      type: "string",
      value: "DIR",
      help: "write them to this folder, for MZN_SOLVER_PATH to name",
    },
  },
  examples: ["minizinc", "minizinc --out solvers"],
  run({ options: { out } }): Promise<number> {
    const folder = resolve(out as string | undefined ?? userFolder());
    attempt(folder, () => install(folder));
    const path = out === undefined ? "" : `MZN_SOLVER_PATH=${folder} `;
    print(
      `Wrote ${join(folder, "arcwise.msc")}. Run: ${path}minizinc --solver arcwise MODEL.mzn\n`,
    );
    return Promise.resolve(0);
  },
};

/** Where MiniZinc looks for the user's solvers. */
function userFolder(): string {
  const isWindows = process.platform === "win32";
  const name = isWindows ? "APPDATA" : "HOME";
  const home = process.env[name];
  if (!home) throw new UsageError(`${name} is not set: name a folder with --out`);
  return join(home, isWindows ? "MiniZinc" : ".minizinc", "solvers");
}

function install(folder: string): void {
  const library = join(folder, LIBRARY);
  const files = libraryFiles();
  fs.mkdirSync(library, { recursive: true });
  // A file of another version could hand over a constraint that this one does not read.
  for (const name of fs.readdirSync(library)) {
    if (name.endsWith(".mzn") && !files.has(name)) fs.rmSync(join(library, name));
  }
  for (const [name, text] of files) writeWhole(join(library, name), [text]);
  writeWhole(join(folder, "arcwise.msc"), [JSON.stringify(configuration(), null, 2), "\n"]);
}

function configuration(): object {
  return {
    id: "org.arcwise.arcwise",
    name: "arcwise",
    description: "A portfolio of learning, neighbourhood search and linear relaxation",
    version: manifest.version,
    executable: [...commandFor(mainModule()), "flatzinc"],
    mznlib: LIBRARY,
    tags: ["cp", "lcg", "int"],
    stdFlags: Object.keys(STANDARD_OPTIONS).map(flagOf),
    extraFlags: Object.entries(EXTRA_OPTIONS).map(([name, { help }]) => [
      flagOf(name),
      help,
      "string",
      "",
    ]),
  };
}
