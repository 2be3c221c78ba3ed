/** Opening a configurator. */

import { allOrNothing, type CallOptions, onlyCallOptions } from "../calls.ts";
import type { Model } from "../model.ts";
import { workspaceOf } from "../workspace.ts";
import { Session } from "./session.ts";
import type { Configurator } from "./types.ts";

/**
 * Opens a configurator on the model as it is now. It offers the values of every solution, however
 * poor its objective, as `shave` does. It holds no thread, and needs no closing.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { configure, Model } from "@arcwise/arcwise";
 *
 * const model = new Model();
 * const body = model.enumVar("body", ["cabrio", "estate"]);
 * const sunroof = model.boolVar("sunroof");
 * model.add(sunroof.implies(body.ne("cabrio")));
 *
 * const car = await configure(model);
 * await car.choose(sunroof, true);
 * assertEquals(car.domains.get(body), ["estate"]);
 * assertEquals(await car.explain(body, "cabrio"), [{ variable: sunroof, value: true }]);
 * ```
 */
export async function configure(model: Model, options: CallOptions = {}): Promise<Configurator> {
  const workspace = workspaceOf("configure", model).frozen();
  return await allOrNothing(
    onlyCallOptions("configure", options),
    (signal) => Session.open(workspace, signal),
  );
}
