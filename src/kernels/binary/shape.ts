/** The variables and edges that a binary kernel works on. */

import type { BinaryGraph } from "../../engine/binary_graph.ts";
import { wordsFor } from "../../engine/bits.ts";
import type { Domains } from "../../engine/domains.ts";

/** The variables that a kernel works on, which it knows by their positions in `scope`. */
export class Shape {
  /** The size of the largest initial domain. */
  readonly widest: number = 0;
  /** The bitsets of the scope lie within the `span` words from the address `start`. */
  readonly start: number;
  readonly span: number;

  /** `scope` ascends, is not empty, holds both ends of every edge, and no wide variable. */
  constructor(
    readonly domains: Domains,
    readonly graph: BinaryGraph,
    readonly scope: readonly number[],
  ) {
    for (let i = 0; i < scope.length; i++) {
      this.widest = Math.max(this.widest, domains.capacity(scope[i]));
    }
    const last = scope[scope.length - 1];
    this.start = domains.bitsAt(scope[0]);
    this.span = domains.bitsAt(last) + wordsFor(domains.capacity(last)) - this.start;
  }
}

/** The variables that have an edge, ascending. */
export function joinedVariables(count: number, { ends }: BinaryGraph): number[] {
  const joined = new Uint8Array(count);
  for (let i = 0; i < ends.length; i++) joined[ends[i]] = 1;
  const variables: number[] = [];
  for (let x = 0; x < count; x++) if (joined[x] === 1) variables.push(x);
  return variables;
}
