import type { Instance } from "../model/instance.ts";
import { Pacer } from "../runtime/task.ts";
import type { Blueprint } from "./blueprint.ts";
import { type CompileSettings, Drafting } from "./drafting.ts";
import { BASIC_LOWERINGS } from "./lowering/basic/mod.ts";

export type { CompileSettings };

/** Compiles an instance. The result is `undefined` if the pacer's signal came first. */
export async function compile(
  instance: Instance,
  settings: CompileSettings = {},
  pacer: Pacer = new Pacer(),
): Promise<Blueprint | undefined> {
  const needsGlobals = instance.objective?.type === "nValues" ||
    instance.constraints.some(({ kind }) => !(kind in BASIC_LOWERINGS));
  const globals = needsGlobals ? (await import("./lowering/global/mod.ts")).GLOBAL_LOWERINGS : {};
  const drafting = new Drafting(instance, settings, { ...BASIC_LOWERINGS, ...globals });
  return pacer.run(drafting.blueprint());
}
