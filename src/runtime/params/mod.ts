/** Every tuning number by name, so that a run or a sweep can vary it. None changes an answer. */

import { COMPILE_PARAMS } from "./compile.ts";
import { ENGINE_PARAMS } from "./engine.ts";
import { LOCAL_PARAMS } from "./local.ts";
import { POOL_PARAMS } from "./pool.ts";
import { PROPAGATOR_PARAMS } from "./propagators.ts";
import { RELAXATION_PARAMS } from "./relaxation.ts";
import { SCHEDULING_PARAMS } from "./scheduling.ts";
import { SEARCH_PARAMS } from "./search.ts";
import { SHAVING_PARAMS } from "./shaving.ts";
import { SUBPROBLEM_PARAMS } from "./subproblem.ts";

const DEFAULTS = {
  ...COMPILE_PARAMS,
  ...ENGINE_PARAMS,
  ...LOCAL_PARAMS,
  ...POOL_PARAMS,
  ...PROPAGATOR_PARAMS,
  ...RELAXATION_PARAMS,
  ...SCHEDULING_PARAMS,
  ...SEARCH_PARAMS,
  ...SHAVING_PARAMS,
  ...SUBPROBLEM_PARAMS,
};

export type Params = Readonly<typeof DEFAULTS>;

export const DEFAULT_PARAMS: Params = DEFAULTS;

/** The names and numbers of a text such as `lnsShare=2,firstCutoff=50`, unchecked. */
export function overridesIn(text: string): [name: string, value: number][] {
  return text.split(",").map((item) => {
    const [name, value, ...rest] = item.split("=").map((word) => word.trim());
    return [name, value && rest.length === 0 ? Number(value) : NaN];
  });
}

/** The defaults, but for what the `params` setting overrides. */
export function paramsOf({ params }: { readonly params?: string }): Params {
  return params === undefined
    ? DEFAULTS
    : { ...DEFAULTS, ...Object.fromEntries(overridesIn(params)) };
}
