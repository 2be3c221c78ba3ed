/** What has been made of each of some objects, by a key that says how. */

import { remember } from "./remember.ts";

export class Derivations {
  readonly #bySource: Map<object, Map<string, unknown>> = new Map();

  /** What `make` returned when it was first asked for under this source and key. */
  of<Value>(source: object, key: string, make: () => Value): Value {
    return remember(remember(this.#bySource, source, () => new Map()), key, make) as Value;
  }
}
