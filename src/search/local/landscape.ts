/** Turns an instance into the circuit and the moves of a local search. */

import type { Instance, Objective } from "../../model/instance.ts";
import type { Ranges } from "../../model/ranges.ts";
import type { Variable } from "../../model/term.ts";
import type { Params } from "../../runtime/params/mod.ts";
import type { Random } from "../../runtime/random.ts";
import type { Task } from "../../runtime/task.ts";
import { Blame } from "./circuit/blame.ts";
import { Circuit } from "./circuit/circuit.ts";
import { constantForm } from "./circuit/form.ts";
import { pinSlackVariables } from "./circuit/slack.ts";
import { costForm, measureConstraints } from "./measures/mod.ts";
import { type Ordering, Translation } from "./measures/translation.ts";
import { Moves } from "./moves.ts";

/** What a walk moves on: the circuit of an instance, under one assignment at a time. */
export interface Landscape {
  readonly circuit: Circuit;
  readonly moves: Moves;
  readonly blame: Blame;
  /** The id of each of `moves.variables`. */
  readonly ids: Int32Array;
  readonly orderings: readonly Ordering[];
  /** The node of the cost, which is always 0 if there is no objective. */
  readonly cost: number;
  readonly params: Params;
}

/** The landscape at a random point. It throws `Unsuited` if there is none. */
export function* landscapeOf(
  instance: Instance,
  objective: Objective | undefined,
  domainOf: (variable: Variable) => Ranges,
  random: Random,
  params: Params,
): Task<Landscape> {
  const translation = new Translation(domainOf, params);
  const { plan, searched, orderings } = translation;
  yield* measureConstraints(instance, translation);
  const cost = plan.nodeOf(objective ? costForm(objective, translation) : constantForm(0));
  pinSlackVariables(plan, cost);
  const circuit = yield* Circuit.of(plan, [cost]);
  const moves = new Moves(circuit, translation, random);
  yield* moves.scatterAll();
  const ids = Int32Array.from(searched.values());
  const blame = new Blame(circuit, random, params.localBlameDraws);
  return { circuit, moves, blame, ids, orderings, cost, params };
}
