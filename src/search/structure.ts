/** What the search reads from the shape of a network. */

import type { Network } from "../compile/network.ts";

const known: WeakMap<object, Int32Array> = new WeakMap();

/** How many constraints each variable of the flat model is in. The cost counts as one. */
export function degreesOf(network: Network): Int32Array {
  let degrees = known.get(network.flatModel);
  if (degrees) return degrees;
  known.set(network.flatModel, degrees = new Int32Array(network.flatModel.domains.length));
  for (const propagator of network.queue.propagators) {
    for (const scope of propagator.constraintScopes()) for (const x of scope) degrees[x]++;
  }
  for (const x of network.flatModel.cost?.variables ?? []) degrees[x]++;
  return degrees;
}

/** The declared variables. The auxiliary ones follow from them. */
export function declaredVariables({ flatModel }: Network): number[] {
  return Array.from({ length: flatModel.declared }, (_, x) => x);
}

/** The declared variables that some constraint or the cost depends on. */
export function constrainedVariables(network: Network): number[] {
  const degrees = degreesOf(network);
  return declaredVariables(network).filter((x) => degrees[x] > 0);
}
