/** Reads a solver's answer: the competition's lines, a bare instantiation, or the JSON of solve. */

import { parseAnswer } from "../formats/answer.ts";
import { decodeText } from "../formats/decode.ts";
import { readBytes } from "../formats/files.ts";
import { inFile } from "../formats/source.ts";
import { type Claim, claimOf } from "../jobs/check.ts";
import { InputError } from "../model/errors.ts";
import type { Assignment, Instance } from "../model/instance.ts";
import { readStdin } from "./input.ts";

export async function readClaim(instance: Instance, path: string): Promise<Claim> {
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

/** The values that an answer gives, by id. It may leave out any but not all. */
export async function readHint(instance: Instance, path: string): Promise<Assignment> {
  const { values } = await readClaim(instance, path);
  if (values && Array.from(values).some(Number.isInteger)) return values;
  const file = path === "-" ? "stdin" : path;
  throw new InputError("the hint gives a value to no variable of the instance", { file });
}

function claimsNoSolution(status?: string): boolean {
  return status === "unsat" || status === "unknown" || status === "unsupported";
}
