/** The penalties of `regular`. */

import type { Automaton } from "../../../model/constraint.ts";
import { affine, constantForm, sumOf } from "../circuit/form.ts";
import { type Plan, type Stored, Unsuited } from "../circuit/plan.ts";
import { tabulate } from "./tabulate.ts";
import type { Measures } from "./translation.ts";

/**
 * The states of a deterministic automaton are a chain of lookups, with a penalty at each link.
 * After a value that has no move, the run goes on from a state that the value leads to elsewhere,
 * so a change is felt only until the two runs meet again.
 */
export const AUTOMATON_MEASURES: Measures = {
  regular: ({ list, automaton }, to) =>
    to.later(() => {
      const { plan } = to;
      let state = constantForm(automaton.start);
      for (const form of to.formsOf(list)) {
        const [low, high] = plan.boundsOf(form);
        const [next, faults] = plan
          .made.of(automaton, `${low} ${high}`, () => movesOf(plan, automaton, low, high));
        const position = sumOf([state, affine(form, 1, -low)], [high - low + 1, 1]);
        plan.forbid(plan.lookup(faults, position));
        state = plan.lookup(next, position);
      }
      plan.forbid(tabulate(plan, [state], (last) => Number(!automaton.finals.includes(last))));
    }),
};

/** By state and then by value from `low` to `high`: the next state, and 1 if there is no move. */
function movesOf(plan: Plan, automaton: Automaton, low: number, high: number): Stored[] {
  const { states, transitions, start } = automaton;
  const width = high - low + 1;
  const next = plan.blank(states * width);
  const faults = plan.blank(states * width).fill(1);
  const fallbacks = new Map<number, number>();
  for (let at = 0; at < transitions.length; at += 3) {
    const [from, value, to] = transitions.subarray(at, at + 3);
    if (value < low || value > high) continue;
    const cell = from * width + value - low;
    if (faults[cell] === 0 && next[cell] !== to) throw new Unsuited();
    [next[cell], faults[cell]] = [to, 0];
    if (!fallbacks.has(value - low)) fallbacks.set(value - low, to);
  }
  faults.forEach((fault, cell) => {
    if (fault === 1) next[cell] = fallbacks.get(cell % width) ?? start;
  });
  return [plan.store(next), plan.store(faults)];
}
