/** What the search reads from the shape of a network. */

import type { Network } from "../compile/network.ts";

const known: WeakMap<Network, Int32Array> = new WeakMap();

/** How many constraints each variable is in. The cost counts as one. */
export function degreesOf(network: Network): Int32Array {
  let degrees = known.get(network);
  if (degrees) return degrees;
  known.set(network, degrees = new Int32Array(network.store.count));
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
