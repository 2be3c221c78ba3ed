/**
 * Most binary conditions are an earlier one with other names. Finding that one takes two walks that
 * allocate nothing, where analysing the condition afresh would be most of the time of compiling.
 */

import type { Ranges } from "../../../model/ranges.ts";
import type { Term, Variable } from "../../../model/term.ts";
import type { BinarySource, Flattener } from "../flattener.ts";
import { Relations } from "./relations.ts";

/** A condition on two variables, in order of appearance, that became a relation. */
interface Precedent {
  readonly condition: Term;
  readonly x: Variable;
  readonly xDomain: Ranges;
  readonly yDomain: Ranges;
  readonly source: BinarySource;
  readonly differ: boolean;
}

export class Precedents {
  readonly #byHash: Map<number, Precedent> = new Map();
  readonly #relations: Relations;
  /** The first variables of the condition last hashed, and whether it has a third. */
  #x: Variable | undefined;
  #y: Variable | undefined;
  #more: boolean = false;

  constructor(private readonly flattener: Flattener) {
    this.#relations = flattener.shared(Relations);
  }

  /** Posts the condition if it has a precedent on the same domains, and returns whether it has. */
  follow(condition: Term): boolean {
    const hash = this.#hashOf(condition);
    const x = this.#x, y = this.#y;
    const known = x && y && !this.#more && this.#byHash.get(hash);
    if (!known || known.xDomain !== this.flattener.domainOf(x)) return false;
    if (
      known.yDomain !== this.flattener.domainOf(y) ||
      !this.#matches(condition, known.condition, known.x)
    ) {
      return false;
    }
    this.#relations.post(x, y, known.source, known.differ);
    return true;
  }

  /** Posts a condition on two variables as a relation. See `Relations.post`. */
  establish(condition: Term, source: BinarySource, differ: boolean): void {
    const hash = this.#hashOf(condition);
    const [x, y] = [this.#x!, this.#y!];
    const [xDomain, yDomain] = [this.flattener.domainOf(x), this.flattener.domainOf(y)];
    this.#byHash.set(hash, { condition, x, xDomain, yDomain, source, differ });
    this.#relations.post(x, y, source, differ);
  }

  #hashOf(condition: Term): number {
    this.#x = this.#y = undefined;
    this.#more = false;
    return this.#mix(0, condition) >> 2;
  }

  #mix(hash: number, term: Term): number {
    if (typeof term === "number") return Math.imul(hash, 8191) + term | 0;
    if (term.op === "var") {
      if (term !== (this.#x ??= term) && term !== (this.#y ??= term)) this.#more = true;
      const domain = this.flattener.domainOf(term);
      return Math.imul(hash, 8191) + 127 * domain[domain.length - 1] + domain[0] + domain.length |
        0;
    }
    hash = Math.imul(hash, 8191) + 31 * term.op.charCodeAt(0) + term.op.charCodeAt(1) | 0;
    for (let i = 0; i < term.args.length && !this.#more; i++) hash = this.#mix(hash, term.args[i]);
    return Math.imul(hash, 0x2c1b3c6d);
  }

  #matches(term: Term, model: Term, modelX: Variable): boolean {
    if (typeof term === "number" || typeof model === "number") return term === model;
    if (term.op === "var" || model.op === "var") {
      return term.op === model.op && (term === this.#x) === (model === modelX);
    }
    if (term.op !== model.op || term.args.length !== model.args.length) return false;
    for (let i = 0; i < term.args.length; i++) {
      if (!this.#matches(term.args[i], model.args[i], modelX)) return false;
    }
    return true;
  }
}
