/** Makes the linear program of a flat model. */

import type { FlatConstraint, FlatModel } from "../../compile/flat_model.ts";
import type { Store } from "../../engine/store.ts";
import type { Task } from "../../runtime/task.ts";
import type { Program } from "../program.ts";
import { type Bin, Sum } from "../sum.ts";
import { ProgramBuilder } from "./builder.ts";
import { LINEAR_WRITERS, OTHER_WRITERS } from "./constraints.ts";
import { completeEncodings, linkColumns } from "./links.ts";
import { defineByRelations } from "./relations.ts";

export interface Linearisation extends Program {
  readonly bins: readonly Bin[];
}

type Writer = (builder: ProgramBuilder, flatConstraint: FlatConstraint) => void;

/**
 * The program within the store's domains, which are at a fixpoint of the root. It is `undefined` if
 * nothing is linear, or the cost is too large to be combined exactly.
 */
export function* linearise(flatModel: FlatModel, store: Store): Task<Linearisation | undefined> {
  const { binary, domains, flatConstraints, cost } = flatModel;
  const builder = new ProgramBuilder(store);
  const postRelations = yield* defineByRelations(builder, binary, domains);
  const costSum = cost
    ? builder.linear(cost.variables, cost.coeffs).addConstant(cost.constant)
    : new Sum();
  for (const writers of [LINEAR_WRITERS, OTHER_WRITERS]) {
    for (let i = 0; i < flatConstraints.length && builder.hasRoomFor(0); i++) {
      (writers[flatConstraints[i].kind] as Writer | undefined)?.(builder, flatConstraints[i]);
      if (i % 16 === 0) yield;
    }
  }
  yield* postRelations;
  for (const step of builder.deferred) {
    step();
    yield;
  }
  completeEncodings(builder);
  linkColumns(builder);
  const { columns, rows, separators, root, bins } = builder;
  root.lower = root.lower.slice(0, columns.length);
  root.upper = root.upper.slice(0, columns.length);
  const terms = costSum.toTerms(root);
  if (!terms || rows.length + separators.length === 0) return undefined;
  return { columns, rows, separators, root, bins, cost: { ...terms, constant: costSum.constant } };
}
