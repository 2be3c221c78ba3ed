import type { Propagator } from "../core/propagator.ts";
import type { Store } from "../core/store.ts";
import type { Tally } from "../core/tally.ts";
import { UnsupportedError } from "../model/errors.ts";
import type { Blueprint, Primitive } from "./blueprint.ts";

/** The propagators of a named `ac`, and the primitives that keep their usual one. */
export function publishedPropagators(
  blueprint: Blueprint,
  _store: Store,
  _tally: Tally,
): { propagators: Propagator[]; rest: readonly Primitive[] } {
  throw new UnsupportedError(`the algorithm ${blueprint.settings.ac}`);
}
