/** Makes an automaton of a decision diagram, once its shape is checked. */

import type { Automaton } from "./constraint.ts";

/**
 * The decision diagram that the moves make, or why they make none. Its root is the one node that
 * no move enters, and its terminal the one that none leaves.
 */
export function diagramOf(states: number, transitions: Int32Array): Automaton | string {
  const entering = new Int32Array(states);
  const successors = Array.from(entering, (): number[] => []);
  for (let i = 0; i < transitions.length; i += 3) {
    successors[transitions[i]].push(transitions[i + 2]);
    entering[transitions[i + 2]]++;
  }
  const nodes = [...entering.keys()];
  const reached = nodes.filter((node) => entering[node] === 0);
  const finals = nodes.filter((node) => successors[node].length === 0);
  if (reached.length !== 1 || finals.length !== 1) {
    return `an mdd needs one root and one terminal, found ${reached.length} and ${finals.length}`;
  }
  for (const node of reached) {
    for (const next of successors[node]) if (--entering[next] === 0) reached.push(next);
  }
  if (reached.length < states) return "the transitions of an mdd form a cycle";
  return { states, transitions, start: reached[0], finals };
}
