/** Precedences laid out as the arcs of a graph, by tail and by guard. */

import { NO_NODE, type Precedence } from "./signed.ts";

/** An arc says `TAIL + OFFSET + GAP <= HEAD` if `GUARD >= LEVEL`, and is named by its first word. */
export const HEAD = 0;
export const GAP = 1;
export const OFFSET = 2;
export const GUARD = 3;
export const LEVEL = 4;
export const TAIL = 5;
export const ARC_WORDS = 6;

/**
 * A precedence is one arc for each bound that can move each other bound: two, or six with an
 * offset. So when a node's bound rises, only the arcs out of it and those it guards are affected.
 */
export class Arcs {
  readonly words: Int32Array;
  /** The arcs out of a node run from `starts[node]` to `starts[node + 1]`. */
  readonly starts: Int32Array;
  /** The same for the arcs that a node guards, in `guarded`: one for each head. */
  readonly guardedStarts: Int32Array;
  readonly guarded: Int32Array;

  constructor(precedences: readonly Precedence[], nodes: number) {
    const starts = new Int32Array(nodes + 2), guardedStarts = new Int32Array(nodes + 2);
    forEachArc(precedences, ({ guard }, tail, _head, _offset, isFirst) => {
      starts[tail + 2] += ARC_WORDS;
      if (isFirst && guard !== NO_NODE) guardedStarts[guard + 2]++;
    });
    for (let node = 0; node < nodes; node++) {
      starts[node + 2] += starts[node + 1];
      guardedStarts[node + 2] += guardedStarts[node + 1];
    }
    const words = this.words = new Int32Array(starts[nodes + 1]);
    const guarded = this.guarded = new Int32Array(guardedStarts[nodes + 1]);
    forEachArc(precedences, ({ gap, guard, level }, tail, head, offset, isFirst) => {
      const arc = starts[tail + 1];
      starts[tail + 1] += ARC_WORDS;
      words[arc + HEAD] = head;
      words[arc + GAP] = gap;
      words[arc + OFFSET] = offset;
      words[arc + GUARD] = guard;
      words[arc + LEVEL] = level;
      words[arc + TAIL] = tail;
      if (isFirst && guard !== NO_NODE) guarded[guardedStarts[guard + 1]++] = arc;
    });
    this.starts = starts;
    this.guardedStarts = guardedStarts;
  }

  /**
   * The nodes of the variables, each before those that its unguarded arcs lead to, as far as cycles
   * allow. A first pass in any other order could take quadratic time.
   */
  inTopologicalOrder(variables: readonly number[]): number[] {
    const { words, starts } = this;
    const nextArcs = starts.slice(), reached = new Uint8Array(starts.length);
    const finished: number[] = [], path: number[] = [];
    const reach = (node: number): void => {
      if (reached[node] === 0) path.push(node);
      reached[node] = 1;
    };
    for (let k = 2 * variables.length - 1; k >= 0; k--) {
      for (reach(2 * variables[k >> 1] + (k & 1)); path.length > 0;) {
        const node = path[path.length - 1], arc = nextArcs[node];
        nextArcs[node] += ARC_WORDS;
        if (arc === starts[node + 1]) finished.push(path.pop()!);
        else if (words[arc + GUARD] === NO_NODE) reach(words[arc + HEAD]);
      }
    }
    return finished.reverse();
  }
}

/** `isFirst` marks, of a precedence's two arcs into one head, the one that leaves a time. */
function forEachArc(
  precedences: readonly Precedence[],
  visit: (of: Precedence, tail: number, head: number, offset: number, isFirst: boolean) => void,
): void {
  for (const precedence of precedences) {
    const { from, to, offset } = precedence;
    visit(precedence, from, to, offset, true);
    visit(precedence, to ^ 1, from ^ 1, offset, true);
    if (offset === NO_NODE) continue;
    visit(precedence, from, offset ^ 1, to ^ 1, true);
    visit(precedence, to ^ 1, offset ^ 1, from, false);
    visit(precedence, offset, to, from, false);
    visit(precedence, offset, from ^ 1, to ^ 1, false);
  }
}
