/** `regular` and `mdd`. */

import type { Automaton, Constraint } from "../../../model/constraint.ts";
import { fromValues, type Ranges } from "../../../model/ranges.ts";
import type { Layers } from "../../../propagators/table/layered_graph.ts";
import { Derivations } from "../../../runtime/derivations.ts";
import { remember } from "../../../runtime/remember.ts";
import { idsOf } from "../basic/terms.ts";
import type { Flattener } from "../flattener.ts";
import { narrowToBits, variablesFor } from "./lists.ts";

/** Layers, and the values that occur in each. */
interface Unrolled {
  readonly layers: Layers;
  readonly labels: readonly Ranges[];
}

export function lowerAutomaton(
  constraint: Constraint<"regular" | "mdd">,
  flattener: Flattener,
): void {
  const { automaton } = constraint;
  const list = variablesFor(constraint.list, flattener);
  // Constraints of a group share their automaton, and mostly their length.
  const unrolled = flattener.shared(Derivations)
    .of(automaton, `unrolled ${list.length}`, () => unroll(automaton, list.length));
  if (!unrolled) return flattener.refute();
  if (list.length === 0) return;
  if (!narrowToBits(list, (p) => unrolled.labels[p], flattener)) return;
  flattener.post({ kind: "layeredGraph", list: idsOf(list), layers: unrolled.layers });
}

/**
 * Keeps, of the moves that can be made at each position, those that lead to a final state. The
 * result is `null` if no word of that length is accepted.
 */
function unroll(automaton: Automaton, length: number): Unrolled | null {
  const { transitions } = automaton;
  const moves = reachableMoves(automaton, length);
  const edges: Int32Array[] = [];
  const labels: Ranges[] = [];
  const widths: number[] = [1];
  // The nodes of the level after the layer in hand, by state. The final states make one node.
  let targets = new Map(automaton.finals.map((state) => [state, 0]));
  for (let p = length - 1; p >= 0; p--) {
    const sources = new Map<number, number>();
    const layer: number[] = [];
    const values = new Set<number>();
    for (const move of moves[p]) {
      const to = targets.get(transitions[move + 2]);
      if (to === undefined) continue;
      const from = remember(sources, transitions[move], () => sources.size);
      layer.push(from, transitions[move + 1], to);
      values.add(transitions[move + 1]);
    }
    edges.push(Int32Array.from(layer));
    labels.push(fromValues(values));
    widths.push(sources.size);
    targets = sources;
  }
  if (!targets.has(automaton.start)) return null;
  return { layers: { edges: edges.reverse(), widths: widths.reverse() }, labels: labels.reverse() };
}

/** For each position, where in `transitions` the moves lie that a run can make there. */
function reachableMoves({ states, transitions, start }: Automaton, length: number): number[][] {
  const leaving = Array.from({ length: states }, (): number[] => []);
  for (let move = 0; move < transitions.length; move += 3) leaving[transitions[move]].push(move);
  const reachedAt = new Int32Array(states).fill(-1);
  const layers: number[][] = [];
  for (let p = 0, level = [start]; p < length; p++) {
    const moves: number[] = [];
    const next: number[] = [];
    for (const state of level) {
      for (const move of leaving[state]) {
        moves.push(move);
        const to = transitions[move + 2];
        if (reachedAt[to] !== p) next.push(to);
        reachedAt[to] = p;
      }
    }
    layers.push(moves);
    level = next;
  }
  return layers;
}
