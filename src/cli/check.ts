/** The `check` command. */

import { judge } from "../jobs/check.ts";
import { READ_OPTIONS } from "../jobs/options.ts";
import { UsageError } from "../model/errors.ts";
import { readClaim } from "./answer_file.ts";
import type { Command } from "./command.ts";
import { ABOUT_FILE, readInput } from "./input.ts";
import { print } from "./output.ts";

export const command: Command = {
  operands: ["FILE", "ANSWER"],
  about: `Checks the last solution in a solver's output, and its cost, and exits with 1 if either is
    wrong. ANSWER is in the competition's format, a bare <instantiation> or the JSON of solve, and
    may be - for stdin. That there is no solution, or no better one, is not checked. ${ABOUT_FILE}`,
  options: { json: { type: "boolean", help: "print one JSON object" }, ...READ_OPTIONS },
  examples: ["check model.xml answer.txt", "solve model.xml | arcwise check model.xml -"],
  async run({ operands: [file, answer], options }): Promise<number> {
    if (file === "-" && answer === "-") throw new UsageError("only one input can be stdin");
    const instance = await readInput(file, options);
    const result = judge(instance, await readClaim(instance, answer));
    const { verdict, reason } = result;
    print(options.json ? `${JSON.stringify(result)}\n` : `${verdict.toUpperCase()}: ${reason}\n`);
    return verdict === "wrong" ? 1 : 0;
  },
};
