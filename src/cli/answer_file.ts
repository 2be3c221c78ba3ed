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
  if (instantiation === undefined && !answer.cutShort && text.includes('"solution":')) {
    throw new InputError("there is other text before the JSON object");
  }
  return claimOf(instance, answer);
}

function jsonClaim({ variables, symbols }: Instance, text: string): Claim {
  let answer: { status?: string; solution?: Record<string, unknown>; objective?: unknown };
  try {
    answer = JSON.parse(text);
  } catch (error) {
    throw new InputError(`malformed JSON: ${(error as Error).message.replace(/\s+/g, " ")}`);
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
  const file = path === "-" ? "stdin" : path;
  const given: unknown[] = Array.from(values ?? []);
  const garbled = given.findIndex((value) => typeof (value ?? NaN) !== "number");
  if (garbled >= 0) {
    const [{ name }, found] = [instance.variables[garbled], JSON.stringify(given[garbled])];
    throw new InputError(`expected an integer or null for ${name}, found ${found}`, { file });
  }
  if (values && given.some(Number.isInteger)) return values;
  throw new InputError("the hint gives a value to no variable of the instance", { file });
}

function claimsNoSolution(status?: string): boolean {
  return status === "unsat" || status === "unknown" || status === "unsupported";
}
