/** What only the calling thread's portfolio has. */

import type { Instance } from "../../model/instance.ts";
import type { Shaver } from "./probing.ts";

export interface Extras {
  readonly instance: Instance;
  shaver(): Promise<Shaver>;
}
