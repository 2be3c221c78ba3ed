/** Generated instances. */

import { Instance } from "../model/instance.ts";
import { interval } from "../model/ranges.ts";
import { dominoConstraints } from "./domino.ts";
import { randomConstraints } from "./random_models.ts";
import type { GeneratorSpec } from "./spec.ts";

export { checkGeneratorSpec, FAMILIES, type GeneratorSpec } from "./spec.ts";

/** The instance of a checked spec: an array `x` of `n` variables over `0..d-1`, and constraints. */
export function generate(spec: GeneratorSpec): Instance {
  const instance = new Instance();
  const domain = interval(0, spec.d - 1);
  instance.arrays.set("x", [spec.n]);
  for (let i = 0; i < spec.n; i++) instance.addVariable(`x[${i}]`, domain);
  const constraintsOf = spec.family === "domino" ? dominoConstraints : randomConstraints;
  for (const constraint of constraintsOf(instance.variables, spec)) {
    instance.constraints.push(constraint);
  }
  return instance;
}
