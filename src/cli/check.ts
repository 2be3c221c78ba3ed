/** The `check` command. */

import { parseAnswer } from "../formats/answer.ts";
import { decodeText } from "../formats/decode.ts";
import { readBytes } from "../formats/files.ts";
import { inFile } from "../formats/source.ts";
import { type Claim, claimOf, judge } from "../jobs/check.ts";
import { READ_OPTIONS } from "../jobs/options.ts";
import { InputError, UsageError } from "../model/errors.ts";
import type { Instance } from "../model/instance.ts";
import type { Command } from "./command.ts";
import { ABOUT_FILE, readInput, readStdin } from "./input.ts";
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

async function readClaim(instance: Instance, path: string): Promise<Claim> {
  try {
    const bytes = path === "-" ? await readStdin() : await readBytes(path);
    if (bytes === undefined) throw new InputError("this is a folder, not a file");
    const text = decodeText(bytes);
    return /^\s*\{/.test(text) ? jsonClaim(instance, text) : competitionClaim(instance, text);
  } catch (error) {
    throw inFile(error, path === "-" ? "stdin" : path);
  }
}

function competitionClaim(instance: Instance, text: string): Claim {
  const answer = parseAnswer(text);
  const { status, instantiation } = answer;
  if (instantiation === undefined && claimsNoSolution(status)) return { status, costs: [] };
  return claimOf(instance, answer);
}

function jsonClaim({ variables, symbols }: Instance, text: string): Claim {
  let answer: { status?: string; solution?: Record<string, unknown>; objective?: unknown };
  try {
    answer = JSON.parse(text);
  } catch (error) {
    throw new InputError((error as Error).message);
  }
  const { status, solution, objective } = answer;
  if (!solution && claimsNoSolution(status)) return { status, costs: [] };
  if (!solution) throw new InputError('there is no "solution"');
  const values = variables.map(({ name, symbolic }) =>
    symbolic ? symbols.indexOf(solution[name] as string) : solution[name] as number
  );
  return { status, values, costs: [objective] };
}

function claimsNoSolution(status?: string): boolean {
  return status === "unsat" || status === "unknown" || status === "unsupported";
}
