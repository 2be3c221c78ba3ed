import type { Instance } from "../../model/instance.ts";
import type { Ranges } from "../../model/ranges.ts";
import type { Variable } from "../../model/term.ts";
import type { Random } from "../../runtime/random.ts";
import type { Task } from "../../runtime/task.ts";
import { Blame } from "./circuit/blame.ts";
import { Circuit } from "./circuit/circuit.ts";
import { constantForm } from "./circuit/form.ts";
import { costForm, measureConstraints } from "./measures/mod.ts";
import { Translation } from "./measures/translation.ts";
import { Moves } from "./moves.ts";

/** What a walk moves on: the circuit of an instance, under one assignment at a time. */
export interface Landscape {
  readonly circuit: Circuit;
  readonly moves: Moves;
  readonly blame: Blame;
  /** The id of each of `moves.variables`. */
  readonly ids: Int32Array;
  readonly penalties: readonly number[];
  /** The node of the cost, which is always 0 if there is no objective. */
  readonly cost: number;
}

/** The landscape at a random point, and how it was translated. It may throw `Unsuited`. */
export function* landscapeOf(
  instance: Instance,
  optimises: boolean,
  domainOf: (variable: Variable) => Ranges,
  random: Random,
): Task<[Landscape, Translation]> {
  const translation = new Translation(domainOf);
  const { plan, searched } = translation;
  yield* measureConstraints(instance, translation);
  const cost = plan.nodeOf(
    optimises ? costForm(instance.objective!, translation) : constantForm(0),
  );
  const circuit = yield* Circuit.of(plan, [cost]);
  const moves = new Moves(circuit, translation, random);
  for (const x of random.shuffle(moves.variables.slice())) {
    moves.scatter(x);
    yield;
  }
  const blame = new Blame(circuit, random);
  const ids = Int32Array.from(searched.values());
  return [{ circuit, moves, blame, ids, penalties: [...plan.penalties], cost }, translation];
}
