/** The path from the root of a search to its current node. */

import { type Literal, negation } from "./literal.ts";

/** A decision whose negation is still to be explored. It opened a level of the trail. */
export const OPEN = 0;
/** A decision whose negation is not for this search to explore. It opened a level too. */
export const GIVEN = 1;
/** The negation of a decision under which nothing is left to find. */
export const REFUTATION = 2;

/** A refutation under this many decisions is not worth a clause. */
const MAX_NOGOOD = 200;

/** The literals from the root of a search to its current node, each with one of the roles above. */
export class Branch {
  length: number = 0;
  readonly xs: number[] = [];
  readonly relations: number[] = [];
  readonly values: number[] = [];
  readonly roles: number[] = [];
  /** The share of its variable's values that each decision kept. A refutation has its decision's. */
  readonly shares: number[] = [];

  push(x: number, relation: number, value: number, role: number): void {
    const i = this.length++;
    this.xs[i] = x;
    this.relations[i] = relation;
    this.values[i] = value;
    this.roles[i] = role;
  }

  /** The share of the root's tree that is refuted, if all values had subtrees of one size. */
  progress(): number {
    let done = 0;
    for (let i = 0, node = 1; i < this.length; i++) {
      const taken = node * this.shares[i];
      if (this.roles[i] === REFUTATION) done += taken;
      node = this.roles[i] === REFUTATION ? node - taken : taken;
    }
    return done;
  }

  literalAt(i: number): Literal {
    return { x: this.xs[i], relation: this.relations[i], value: this.values[i] };
  }

  /**
   * What the branch has proved, as clauses: each refutation follows from the decisions above it
   * (these are known as reduced nld-nogoods).
   */
  nogoods(premises: readonly Literal[] = []): Literal[][] {
    const clauses: Literal[][] = [];
    if (premises.length >= MAX_NOGOOD) return clauses;
    const escapes = premises.map(negation);
    for (let i = 0; i < this.length && escapes.length < MAX_NOGOOD; i++) {
      if (this.roles[i] === REFUTATION) clauses.push([...escapes, this.literalAt(i)]);
      else escapes.push(negation(this.literalAt(i)));
    }
    return clauses;
  }

  /** Leaves unexplored the negations of the last decisions, as long as `isIdle` holds of them. */
  closeWhile(isIdle: (x: number) => boolean): void {
    for (let i = this.length - 1; i >= 0 && isIdle(this.xs[i]); i--) {
      if (this.roles[i] === OPEN) this.roles[i] = GIVEN;
    }
  }

  /** Gives away the shallowest open negation: the literals that lead to it, if there is one. */
  giveAway(): Literal[] | undefined {
    const open = this.roles.indexOf(OPEN);
    if (open < 0 || open >= this.length) return undefined;
    this.roles[open] = GIVEN;
    const above = Array.from({ length: open }, (_, i) => this.literalAt(i));
    return [...above, negation(this.literalAt(open))];
  }
}
