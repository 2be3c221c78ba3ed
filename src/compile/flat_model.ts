/** What compiling makes of an instance. */

import type { BinaryGraph } from "../engine/binary_graph.ts";
import type { Ranges } from "../model/ranges.ts";
import type { FlatConstraint } from "../propagators/catalogue.ts";
import type { Params } from "../runtime/params/mod.ts";
import type { AcSettings } from "../runtime/settings.ts";

export type { FlatConstraint };

/** `constant + Σ coeffs[i] * variables[i]`, over distinct variables. It never passes 2^53. */
export interface Linear {
  readonly variables: readonly number[];
  readonly coeffs: readonly number[];
  readonly constant: number;
}

/**
 * A compiled instance, as data from which each thread builds its own `Network`.
 *
 * The instance's variables come first, under their ids. Each auxiliary variable after them is a
 * function of those, so the network has exactly as many solutions as the instance.
 */
export interface FlatModel {
  /** The arena, which holds the relations. */
  readonly memory: WebAssembly.Memory;
  readonly settings: AcSettings;
  readonly params: Params;
  /** How many variables the instance declares. */
  readonly declared: number;
  /** The initial domains, after unary constraints. Equal ones are one object. */
  readonly domains: readonly Ranges[];
  /** 1 for a variable that is held as bounds. */
  readonly wide: Uint8Array;
  readonly binary: BinaryGraph;
  readonly flatConstraints: readonly FlatConstraint[];
  /**
   * For each flat constraint, the position in the instance of the constraint that it comes from, or
   * -1 if it serves several or the objective.
   */
  readonly origins: Int32Array;
  /** What to minimise: the objective, negated if it is to be maximised. */
  readonly cost: Linear | undefined;
  /** Whether compiling met a contradiction. Then no network can be built. */
  readonly refuted: boolean;
  /** False if a flat constraint holds a function, which cannot be sent to a worker. */
  readonly portable: boolean;
}
