/** A precedence graph in the making, with the variables and clauses that it adds to a flat model. */

import { EQ, GT, LE, type Literal, NE } from "../../engine/literal.ts";
import { highOf, lowOf, MAX_VALUE, type Ranges, sizeOf } from "../../model/ranges.ts";
import { NO_NODE, nodeOf, type Precedence } from "../../propagators/scheduling/signed.ts";
import type { Params } from "../../runtime/params/mod.ts";
import type { FlatConstraint } from "../flat_model.ts";

/** The condition `guard >= level`, on a node. */
export type Guard = Pick<Precedence, "guard" | "level">;

export const ALWAYS: Guard = { guard: NO_NODE, level: 0 };
const BOOLEAN: Ranges = [0, 1];

export function opposite({ guard, level }: Guard): Guard {
  return { guard: guard ^ 1, level: 1 - level };
}

export class GraphDraft {
  readonly precedences: Precedence[] = [];
  readonly #clauses: number[] = [];
  readonly #inClauses: Set<number> = new Set();

  /** New variables are appended to `domains`. */
  constructor(readonly domains: Ranges[], readonly params: Params) {}

  leastOf(node: number): number {
    const domain = this.domains[node >> 1];
    return (node & 1) === 0 ? lowOf(domain) : 0 - highOf(domain);
  }

  spanOf(x: number): number {
    return highOf(this.domains[x]) - lowOf(this.domains[x]);
  }

  /** States `from + offset + gap <= to` under a guard. The three nodes are of distinct variables. */
  add(from: number, offset: number, gap: number, to: number, { guard, level }: Guard): void {
    if (offset !== NO_NODE && this.spanOf(offset >> 1) === 0) {
      gap += this.leastOf(offset);
      offset = NO_NODE;
    }
    this.precedences.push({ from, to, gap, offset, guard, level });
  }

  /** Whether a number can be the gap of a precedence, or one more or less can. */
  fits(gap: number): boolean {
    return Math.abs(gap) < MAX_VALUE;
  }

  /** That a new 0/1 variable is 1. The caller makes it a function of the others. */
  newGuard(): Guard {
    return { guard: nodeOf(this.domains.push(BOOLEAN) - 1), level: 1 };
  }

  /** The guard that says the same as a literal, if a bound can. */
  guardOf({ x, relation, value }: Literal): Guard | undefined {
    if (relation === GT) return { guard: nodeOf(x), level: value + 1 };
    if (relation === LE) return { guard: nodeOf(x, -1), level: 0 - value };
    if (relation === NE) {
      const equal = this.guardOf({ x, relation: EQ, value });
      return equal && opposite(equal);
    }
    if (sizeOf(this.domains[x]) === 1) return undefined;
    if (value === highOf(this.domains[x])) return { guard: nodeOf(x), level: value };
    return value === lowOf(this.domains[x])
      ? { guard: nodeOf(x, -1), level: 0 - value }
      : undefined;
  }

  /** States that one of two guards or more holds. */
  addClause(...guards: Guard[]): void {
    this.#clauses.push(guards.length);
    for (const { guard, level } of guards) {
      if ((guard & 1) === 0) this.#clauses.push(guard >> 1, GT, level - 1);
      else this.#clauses.push(guard >> 1, LE, 0 - level);
      this.#inClauses.add(guard >> 1);
    }
  }

  flatConstraints(): FlatConstraint[] {
    const made: FlatConstraint[] = [];
    const { precedences } = this;
    if (precedences.length > 0) made.push({ kind: "precedences", precedences });
    if (this.#clauses.length > 0) {
      const clauses = new Int32Array(this.#clauses);
      made.push({ kind: "clauses", scope: [...this.#inClauses], clauses });
    }
    return made;
  }
}
