/** Networks of hand-made flat constraints, which record their reasons. */

import type { FlatConstraint } from "../../../src/compile/flat_model.ts";
import { buildNetwork, type Network } from "../../../src/compile/network.ts";
import { Instance } from "../../../src/model/instance.ts";
import type { Ranges } from "../../../src/model/ranges.ts";
import { explainedArcs } from "../../../src/propagators/binary/explained_arcs.ts";
import { finish } from "../../../src/runtime/task.ts";
import { compileIn } from "../../support/harness.ts";

export async function networkOf(
  domains: readonly Ranges[],
  flatConstraints: FlatConstraint[],
  wide: boolean = false,
): Promise<Network> {
  const instance = new Instance();
  domains.forEach((domain, x) => instance.addVariable(`x${x}`, domain));
  const bare = compileIn({ forSpeed: true, tabulate: false, wide }, instance);
  return finish((await buildNetwork({ ...bare, flatConstraints }))!.replica(explainedArcs));
}
