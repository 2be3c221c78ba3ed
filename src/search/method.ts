/** One thread's part in a search. */

import type { Task } from "../runtime/task.ts";
import type { CounterName } from "./search_config.ts";

export interface SearchMethod {
  /**
   * Searches until the incumbent is closed. It yields after each solution that it offers, so on
   * one thread the caller sees them all.
   */
  run(): Task<void>;
  /** This thread's running totals. */
  counts(): Partial<Record<CounterName, number>>;
}
