/** Finds a minimal set of an instance's constraints that has no solution. */

import type { Instance } from "../model/instance.ts";
import { definednessOf, objectivesOf } from "../model/objective.ts";
import type { EngineSettings } from "../runtime/settings.ts";
import { Deletion } from "./explain/deletion.ts";
import type { ExplainOutcome, Hooks } from "./outcome.ts";

export interface ExplainSettings extends Pick<EngineSettings, "threads" | "seed" | "params"> {
  /** Positions of constraints that are taken for granted, and so are never part of the conflict. */
  readonly granted?: readonly number[];
}

/** When the signal comes first, the conflict is the smallest so far. */
export async function explainInstance(
  instance: Instance,
  { granted = [], ...settings }: ExplainSettings,
  hooks: Hooks = {},
): Promise<ExplainOutcome> {
  const whole = instance.subset(instance.constraints.keys());
  const background = new Set(granted);
  for (const constraint of objectivesOf(instance).flatMap(definednessOf)) {
    background.add(whole.constraints.push(constraint) - 1);
  }
  return await new Deletion(whole, [...background], settings, hooks).run();
}
