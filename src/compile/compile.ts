/** The entry to compiling: from an instance to its flat model. */

import type { Constraint } from "../model/constraint.ts";
import type { Instance } from "../model/instance.ts";
import { Pacer } from "../runtime/task.ts";
import type { FlatModel } from "./flat_model.ts";
import { type CompileSettings, FlatModelBuilder } from "./flat_model_builder.ts";
import { isPlainPairTable, PAIR_LOWERINGS } from "./flatten/basic/pair_tables.ts";
import { type Lowerer, Overflow } from "./flatten/flattener.ts";
import { withSharedTables } from "./sharing.ts";

export type { CompileSettings };

/** Compiles an instance. The result is `undefined` if the pacer's signal came first. */
export async function compile(
  instance: Instance,
  settings: CompileSettings = {},
  pacer: Pacer = new Pacer(),
): Promise<FlatModel | undefined> {
  for (const overflowed = new Set<string>();;) {
    const builder = new FlatModelBuilder(instance, settings, await lowererFor(instance));
    try {
      const flatModel = await pacer.run(builder.flatModel());
      return flatModel && withSharedTables(flatModel);
    } catch (error) {
      const culprit = builder.current;
      if (!(error instanceof Overflow) || !culprit) throw error;
      const { withChecksFor } = await import("./overflow.ts");
      instance = withChecksFor(culprit, instance, overflowed.has(culprit.kind));
      overflowed.add(culprit.kind);
    }
  }
}

/** Loads no more code than the instance needs, since start-up counts in every run. */
async function lowererFor({ constraints, objective }: Instance): Promise<Lowerer> {
  if (!objective && constraints.every(isPlainPairTable)) return PAIR_LOWERINGS;
  const kinds = new Set<string>(objective?.type === "nValues" ? ["nValues"] : []);
  const note = (constraint: Constraint): void => {
    kinds.add(constraint.kind);
    if (constraint.kind === "logic") constraint.parts.forEach(note);
    if (constraint.kind === "reified") note(constraint.constraint);
  };
  constraints.forEach(note);
  const lowerer: Lowerer = { ...(await import("./flatten/basic/mod.ts")).BASIC_LOWERINGS };
  if ([...kinds].every((kind) => kind in lowerer)) return lowerer;
  if (kinds.has("logic") || kinds.has("reified")) {
    Object.assign(lowerer, (await import("./flatten/conditional/mod.ts")).CONDITIONAL_LOWERINGS);
  }
  if ([...kinds].every((kind) => kind in lowerer)) return lowerer;
  return Object.assign(lowerer, (await import("./flatten/global/mod.ts")).GLOBAL_LOWERINGS);
}
