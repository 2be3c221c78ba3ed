/** The link between a primitive, which is plain data, and the propagator that enforces it. */

import type { Propagator } from "../core/propagator.ts";
import type { Store } from "../core/store.ts";

/** Propagator classes by the kind of primitive that each takes. */
export type Catalogue = Readonly<Record<string, new (store: Store, spec: never) => Propagator>>;

/**
 * The primitives of a catalogue: a kind, with the second argument of that kind's constructor.
 * A primitive names variables by number, and is cloned to each worker unless it holds a function.
 */
export type PrimitiveOf<Classes extends Catalogue> = {
  [Kind in keyof Classes]: { readonly kind: Kind } & ConstructorParameters<Classes[Kind]>[1];
}[keyof Classes];
