import { holds, impose, type Literal } from "../../core/literal.ts";
import type { Store } from "../../core/store.ts";

/**
 * Makes an undecided literal true or false, which cannot fail. Returns whether that took effect,
 * for a wide variable ignores the loss of an inner value.
 */
export function imposeVerdict(store: Store, literal: Literal, truth: boolean): boolean {
  const relation = truth ? literal.relation : literal.relation ^ 1;
  impose(store, literal.x, relation, literal.value);
  return holds(store, literal.x, relation, literal.value);
}
