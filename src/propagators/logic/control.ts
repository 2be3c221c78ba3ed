/** The literal that controls a reified constraint. */

import { ON_ANY, ON_MAX, ON_MIN } from "../../engine/events.ts";
import type { Explanation } from "../../engine/explanation.ts";
import { GT, holds, impose, LE, type Literal } from "../../engine/literal.ts";
import type { Store } from "../../engine/store.ts";

/**
 * What a reified propagator notes for its explanations. The control is true, false or undecided.
 */
export const RAISED = 0;
export const LOWERED = 1;
export const OPEN = 2;
/** The propagator is deciding it. */
export const VERDICT_TRUE = 3;
export const VERDICT_FALSE = 4;

/** The events after which the control may have become true. */
export function raisersOf({ relation }: Literal): number {
  return relation === GT ? ON_MIN : relation === LE ? ON_MAX : ON_ANY;
}

/** `RAISED`, `LOWERED` or `OPEN`, which it also notes. */
export function stateOf(store: Store, { x, relation, value }: Literal): number {
  const state = holds(store, x, relation ^ 1, value)
    ? LOWERED
    : holds(store, x, relation, value)
    ? RAISED
    : OPEN;
  store.note(state);
  return state;
}

/**
 * Makes an undecided control true or false, which cannot fail. Returns whether that took effect,
 * for a wide variable ignores the loss of an inner value.
 */
export function imposeVerdict(store: Store, control: Literal, truth: boolean): boolean {
  const relation = truth ? control.relation : control.relation ^ 1;
  store.note(truth ? VERDICT_TRUE : VERDICT_FALSE);
  impose(store, control.x, relation, control.value);
  return holds(store, control.x, relation, control.value);
}

/** Adds the control as a reason if the propagator acted on it, and returns whether that is so. */
export function addControl(explanation: Explanation, { x, relation, value }: Literal): boolean {
  if (explanation.detail > LOWERED) return false;
  explanation.addReason(x, explanation.detail === RAISED ? relation : relation ^ 1, value);
  return true;
}
