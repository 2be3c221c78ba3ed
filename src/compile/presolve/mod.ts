/** Presolve: from an instance to an easier one, and from its solutions back. */

import type { Assignment, Instance } from "../../model/instance.ts";
import type { Variable } from "../../model/term.ts";
import { paramsOf } from "../../runtime/params/mod.ts";
import { Pacer, type Task } from "../../runtime/task.ts";

export interface PresolveSettings {
  /**
   * With `solutions`, those of the two instances correspond one to one. With `optimum`, only
   * satisfiability and the best objectives are kept.
   */
  readonly preserve: "solutions" | "optimum";
  /** The variables that must keep their meaning, since the caller will assume or read them. */
  readonly keep?: readonly Variable[];
  /** See `EngineSettings.params`. */
  readonly params?: string;
}

export interface Presolved {
  /**
   * Its variables have the original ids, and new ones follow. One that was eliminated has a single
   * value, which means nothing. Each objective has the same value as in the restored solution.
   */
  readonly instance: Instance;
  /** The solution of the original instance that one of `instance` stands for. */
  restore(values: Assignment): Int32Array;
}

/** The result is `undefined` if the pacer's signal came first. */
export async function presolve(
  instance: Instance,
  settings: PresolveSettings,
  pacer: Pacer = new Pacer(),
): Promise<Presolved | undefined> {
  const params = paramsOf(settings);
  const unchanged = { instance, restore: (values: Assignment) => Int32Array.from(values) };
  const onlyTables = instance.constraints.every(({ kind }) => kind === "extension");
  if (params.presolveRounds === 0 || onlyTables && !instance.objective) return unchanged;
  const { reduce } = await import("./reduce.ts");
  return pacer.run(function* (): Task<Presolved> {
    return (yield* reduce(instance, params, settings.preserve, settings.keep ?? [])) ?? unchanged;
  }());
}
