/**
 * Chooses what stands for each declared variable in the instance. Most are variables there too. One
 * that MiniZinc introduced only to name another variable or a literal is replaced by that, and one
 * whose values pass 32 bits is replaced by its definition, or by two digits.
 */

import { UnsupportedError } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import { difference, highOf, interval, lowOf, MAX_VALUE, type Ranges } from "../../model/ranges.ts";
import { isVariable, operation, type Term } from "../../model/term.ts";
import { boundsOf, isPartial } from "../../model/term_bounds.ts";
import { sumOf } from "../folds.ts";
import { detached } from "../source.ts";
import type { Calls } from "./calls.ts";
import { type Call, Declaration } from "./items.ts";

/** What `var int` stands for. */
const ANY_VALUE = interval(-MAX_VALUE, MAX_VALUE);
const DIGIT = 2 ** 23;
/** Definitions are followed this far, which also ends a cycle of them. */
const MAX_CHAIN = 40;
/** A definition with more operations and operands in all, or a deeper one, is not put in place. */
const MAX_SIZE = 100_000;
const MAX_NESTING = 200;

export class Terms {
  /** The calls that hold by the choice of terms alone. */
  readonly absorbed: Set<Call> = new Set();
  /** The variables whose definitions are being followed. */
  readonly #open: Set<Declaration> = new Set();

  constructor(private readonly instance: Instance, private readonly calls: Calls) {}

  /** Notes that the call can define one of its variables, if that one is to be replaced. */
  consider(call: Call): void {
    const last = call.args[call.args.length - 1];
    if (call.name === "int_lin_eq") {
      const [coeffs, list] = call.args as [number[], unknown[]];
      const target = call.defines;
      if (!target || !isWide(target) || coeffs.length !== list.length) return;
      const at = list.indexOf(target);
      if (Math.abs(coeffs[at]) === 1 && at === list.lastIndexOf(target)) target.definition = call;
    } else if (last instanceof Declaration && this.calls.predicateOf(call).value) {
      const isCopy = call.name === "bool2int" || call.name === "int_eq";
      if (isWide(last) || last.hidden && (isCopy || last.isBoolean && !last.counted)) {
        last.definition ??= call;
      }
    }
  }

  readonly of = (declaration: Declaration): Term => {
    if (declaration.term !== undefined) return declaration.term;
    const { definition } = declaration;
    if (definition && !this.#open.has(declaration) && this.#open.size < MAX_CHAIN) {
      this.#open.add(declaration);
      const value = this.#valueOf(declaration, definition);
      this.#open.delete(declaration);
      if (declaration.term !== undefined) return declaration.term;
      if (value !== undefined && suits(value, declaration)) {
        this.absorbed.add(definition);
        return declaration.term = this.#confined(value, declaration);
      }
    }
    return declaration.term = this.#declare(declaration);
  };

  #valueOf(declaration: Declaration, call: Call): Term | undefined {
    if (call.name !== "int_lin_eq") return this.calls.valueOf(call, this.of);
    const [coeffs, list, total] = call.args as [number[], (number | Declaration)[], number];
    const sign = coeffs[list.indexOf(declaration)];
    const terms = list.flatMap((cell, i) =>
      cell === declaration
        ? []
        : [operation("mul", 0 - sign * coeffs[i], typeof cell === "number" ? cell : this.of(cell))]
    );
    return sumOf(total === 0 ? terms : [...terms, sign * total]);
  }

  #declare(declaration: Declaration): Term {
    const { instance } = this;
    const { name, line, domain = ANY_VALUE } = declaration;
    if (domain.length === 0) {
      return this.#confined(instance.addVariable(detached(name), [0, 0]), declaration);
    }
    if (!isWide(declaration)) return instance.addVariable(detached(name), domain);
    const [low, high] = [lowOf(domain), highOf(domain)].map((end) =>
      Math.floor((Number.isFinite(end) ? end : Math.sign(end) * MAX_VALUE) / DIGIT)
    );
    if (low > high) throw new UnsupportedError(`values beyond 2^53 (${name}, line ${line})`);
    const upper = instance.addVariable(`${name}.high`, interval(low, high));
    const lower = instance.addVariable(`${name}.low`, interval(0, DIGIT - 1));
    return this.#confined(operation("add", operation("mul", DIGIT, upper), lower), declaration);
  }

  /** States that the term is in the variable's domain, unless it always is. */
  #confined(term: Term, { domain, line }: Declaration): Term {
    const reach = isVariable(term) ? term.domain : boundsOf(term);
    const values = (domain ?? [-Infinity, Infinity]).map((end) =>
      Math.max(Number.MIN_SAFE_INTEGER, Math.min(end, Number.MAX_SAFE_INTEGER))
    );
    const isInside = reach.every(Number.isFinite) && difference(reach, values).length === 0;
    if (!isInside || isPartial(term)) {
      this.instance.addConstraint({ kind: "member", term, values, supports: true }, { line });
    }
    return term;
  }
}

/** Makes an infinite end of a domain the limit of `var int`, if the other end is within that. */
export function bounded(domain: Ranges | undefined): Ranges | undefined {
  if (!domain || domain.every(Number.isFinite)) return domain;
  if (domain.some((end) => Number.isFinite(end) && Math.abs(end) > MAX_VALUE)) return domain;
  return domain.map((end) => Math.max(-MAX_VALUE, Math.min(end, MAX_VALUE)));
}

function isWide({ domain }: Declaration): boolean {
  return domain !== undefined && (lowOf(domain) < -MAX_VALUE || highOf(domain) > MAX_VALUE);
}

function suits(value: Term, declaration: Declaration): boolean {
  if (typeof value === "number" || value.op === "var") return true;
  if (isWide(declaration)) return sizeWithin(value, MAX_SIZE, MAX_NESTING) <= MAX_SIZE;
  const open = value.args.filter((arg) => typeof arg !== "number");
  return !declaration.counted && open.length === 1 && isVariable(open[0]);
}

/** The number of a term's parts, or more than `budget` if it is too large or too deep. */
function sizeWithin(term: Term, budget: number, levels: number): number {
  if (typeof term === "number" || term.op === "var") return 1;
  if (levels === 0) return Infinity;
  let size = 1;
  for (let i = 0; i < term.args.length && size <= budget; i++) {
    size += sizeWithin(term.args[i], budget - size, levels - 1);
  }
  return size;
}
