import type { Instance } from "../model/instance.ts";
import { Pacer } from "../runtime/task.ts";
import type { FlatModel } from "./flat_model.ts";
import { type CompileSettings, FlatModelBuilder } from "./flat_model_builder.ts";
import { isPlainPairTable, PAIR_LOWERINGS } from "./flatten/basic/pair_tables.ts";
import type { Lowerer } from "./flatten/flattener.ts";

export type { CompileSettings };

/** Compiles an instance. The result is `undefined` if the pacer's signal came first. */
export async function compile(
  instance: Instance,
  settings: CompileSettings = {},
  pacer: Pacer = new Pacer(),
): Promise<FlatModel | undefined> {
  return pacer.run(
    new FlatModelBuilder(instance, settings, await lowererFor(instance)).flatModel(),
  );
}

/** Loads no more code than the instance needs, since start-up counts in every run. */
async function lowererFor({ constraints, objective }: Instance): Promise<Lowerer> {
  if (!objective && constraints.every(isPlainPairTable)) return PAIR_LOWERINGS;
  const { BASIC_LOWERINGS } = await import("./flatten/basic/mod.ts");
  if (objective?.type !== "nValues" && constraints.every(({ kind }) => kind in BASIC_LOWERINGS)) {
    return BASIC_LOWERINGS;
  }
  const { GLOBAL_LOWERINGS } = await import("./flatten/global/mod.ts");
  return { ...BASIC_LOWERINGS, ...GLOBAL_LOWERINGS };
}
