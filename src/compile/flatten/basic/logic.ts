/** Lowers formulas to clauses, over literals and over flags that stand for their atoms. */

import { EQ, GT, LE, type Literal, NE } from "../../../engine/literal.ts";
import { difference, includes, type Ranges, sizeOf } from "../../../model/ranges.ts";
import type { Variable } from "../../../model/term.ts";
import type { BinarySource, Flattener } from "../flattener.ts";
import { offsetOf, plainLiteral, postAtom, postInterval } from "./atoms.ts";
import { ClauseList } from "./clause_list.ts";
import { type Atom, complement, type Formula, keyOfSum, pairsIn, restricted } from "./formula.ts";
import { Limits } from "./limits.ts";
import { idsOf } from "./terms.ts";
import { orderingOf } from "./orderings.ts";

/** A literal, with the variable whose id it names. */
export interface Flag extends Literal {
  readonly variable: Variable;
}

const BOOLEAN = [0, 1];

/** The flag that says that a 0/1 variable is 1. */
export function flagOn(variable: Variable): Flag {
  return { x: variable.id, relation: GT, value: 0, variable };
}

/** The flag as plain data, for a flat constraint. */
export function literalIn({ x, relation, value }: Literal): Literal {
  return { x, relation, value };
}

/** The values that make a literal true. */
function valuesOfLiteral({ relation, value }: Literal): Ranges {
  if (relation === EQ) return [value, value];
  if (relation === NE) return [-Infinity, value - 1, value + 1, Infinity];
  return relation === LE ? [-Infinity, value] : [value + 1, Infinity];
}

export function opposite({ x, relation, value, variable }: Flag): Flag {
  return { x, relation: relation ^ 1, value, variable };
}

/**
 * Turns formulas into clauses. A part that is no literal gets a 0/1 variable that is 1 exactly if
 * it holds, the same for equal atoms.
 */
export class Logic {
  readonly #flags: Map<string, Flag> = new Map();
  readonly #clauses: ClauseList;

  constructor(private readonly flattener: Flattener) {
    this.#clauses = flattener.shared(ClauseList);
  }

  enforce(formula: Formula): void {
    if (formula.type === "atom") return postAtom(formula, this.flattener);
    const { type, parts } = formula;
    if (type === "all") return parts.forEach((part) => this.enforce(part));
    if (type === "same") {
      // A part that is a literal serves as the flag of the other.
      const first = literalOf(parts[0]) ? 0 : 1;
      this.#flagOf(parts[1 - first], this.#flagOf(parts[first]));
    } else if (!this.flattener.forSpeed || !this.#enforceHalfReified(parts)) {
      this.enforceAny(parts.map((part) => this.#flagOf(part)));
    }
  }

  /**
   * States a disjunction so that a sum is never made false, which would only burden the search.
   * Returns false if it has no such form in which each new flag is a function of the rest.
   */
  #enforceHalfReified(parts: readonly Formula[]): boolean {
    const ordering = orderingOf(parts, this.flattener);
    if (!ordering) {
      const at = parts.length === 2 ? parts.findIndex(literalOf) : -1, other = parts[1 - at];
      if (at < 0 || other.type !== "all" && !(other.type === "atom" && isInterval(other))) {
        return false;
      }
      this.enforceIf(opposite(literalOf(parts[at])!), other);
      return true;
    }
    const escapes = ordering.escapes.map((part) => this.#flagOf(part));
    const first = this.#newFlag(), second = escapes.length > 0 ? this.#newFlag() : opposite(first);
    this.enforceIf(first, ordering.orders[0]);
    this.enforceIf(second, ordering.orders[1]);
    if (escapes.length === 0) return true;
    this.#clauses.add([first, second, ...escapes]);
    for (const other of [second, ...escapes]) this.#clauses.add([opposite(first), opposite(other)]);
    for (const escape of escapes) this.#clauses.add([opposite(second), opposite(escape)]);
    return true;
  }

  /** States that some flag holds. */
  enforceAny(flags: readonly Flag[]): void {
    if (flags.length > 1) this.#clauses.add(flags);
    else if (flags.length === 0) this.flattener.refute();
    else this.flattener.narrow(flags[0].variable, valuesOfLiteral(flags[0]));
  }

  /** States that the formula holds if the control does. */
  enforceIf(control: Flag, formula: Formula): void {
    if (formula.type === "all") return formula.parts.forEach((it) => this.enforceIf(control, it));
    if (formula.type === "atom" && isInterval(formula)) {
      return postInterval(formula, this.flattener, literalIn(control));
    }
    const parts = formula.type === "any" ? formula.parts : [formula];
    this.enforceAny([opposite(control), ...parts.map((part) => this.#flagOf(part))]);
  }

  /** A flag that holds exactly if the formula, which is not constant, does. */
  flagOf(formula: Formula): Flag {
    return this.#flagOf(formula);
  }

  /** A variable that is 1 if the formula, which is not constant, holds, and 0 otherwise. */
  variableOf(formula: Formula): Variable {
    const flag = this.#flagOf(formula);
    const domain = this.flattener.domainOf(flag.variable);
    if (flag.relation === GT && flag.value === 0 && domain[0] === 0 && domain.at(-1) === 1) {
      return flag.variable;
    }
    const copy = this.#newFlag();
    this.#tieAny([flag], copy);
    return copy.variable;
  }

  /** A flag that holds exactly if the formula does: `wanted`, if that is given. */
  #flagOf(formula: Formula, wanted?: Flag): Flag {
    const literal = literalOf(formula);
    const parts = formula.type === "atom" ? [] : formula.parts.map((part) => this.#flagOf(part));
    // A formula and its negation have one key, that of the one which is upright.
    const upright = formula.type === "atom"
      ? formula.values[0] !== formula.universe[0]
      : formula.type !== "all";
    const turned = (flag: Flag): Flag => upright ? flag : opposite(flag);
    const key = literal ? "" : formula.type === "atom"
      ? keyOfSum(formula) +
        (upright ? formula.values : difference(formula.universe, formula.values)).join()
      : (formula.type === "same" ? "=" : "|") + parts.map((part) => textOf(turned(part))).join();
    const stored = this.#flags.get(key);
    const known = literal ?? (stored && turned(stored));
    if (known) {
      if (wanted) this.#tieAny([known], wanted);
      return wanted ?? known;
    }
    const flag = wanted ?? this.#newFlag();
    if (formula.type === "atom") this.#tieAtom(formula, flag);
    else if (formula.type === "same") this.#tieSame(parts[0], parts[1], flag);
    else this.#tieAny(parts.map(turned), turned(flag));
    this.#flags.set(key, turned(flag));
    return flag;
  }

  #newFlag(): Flag {
    return flagOn(this.flattener.newVariable(BOOLEAN));
  }

  #tieSame(a: Flag, b: Flag, flag: Flag): void {
    this.#clauses.add([opposite(flag), opposite(a), b]);
    this.#clauses.add([opposite(flag), a, opposite(b)]);
    this.#clauses.add([flag, a, b]);
    this.#clauses.add([flag, opposite(a), opposite(b)]);
  }

  #tieAny(parts: readonly Flag[], flag: Flag): void {
    this.#clauses.add([opposite(flag), ...parts]);
    for (const part of parts) this.#clauses.add([flag, opposite(part)]);
  }

  #tieAtom(atom: Atom, flag: Flag): void {
    const { flattener } = this;
    const { variables, coeffs, values, universe } = atom;
    const [x] = variables;
    const pairs = sizeOf(universe) * sizeOf(flattener.domainOf(flag.variable));
    if (variables.length === 1 && x !== flag.variable && pairs <= flattener.shared(Limits).pairs) {
      return flattener.postBinary(x, flag.variable, membershipOf(atom, flag));
    }
    const rest = complement(atom);
    const offset = offsetOf(atom);
    const disequation = offset === undefined && offsetOf(rest) !== undefined;
    if (disequation || rest.values.length < values.length) {
      return this.#tieAtom(rest, opposite(flag));
    }
    if (values.length > 2) {
      return this.#tieAny(
        pairsIn(values).map((pair) => this.#flagOf(restricted(atom, pair))),
        flag,
      );
    }
    const ids = idsOf(variables);
    const control = literalIn(flag);
    if (offset !== undefined) {
      return flattener.post({ kind: "reifiedEqual", x: ids[0], y: ids[1], offset, control });
    }
    if (variables.length > flattener.params.shortSumTerms && rest.values.length === 2) {
      postInterval(atom, flattener, control);
      return postInterval(rest, flattener, literalIn(opposite(flag)));
    }
    const low = values[0] > universe[0] ? values[0] : -Infinity;
    const high = values[1] < universe.at(-1)! ? values[1] : Infinity;
    flattener.post({ kind: "reifiedSum", variables: ids, coeffs, low, high, control });
  }
}

/** Whether the atom is on several variables, and bounds are all that it can be propagated on. */
function isInterval(atom: Atom): boolean {
  return atom.variables.length > 1 && atom.values.length === 2 && offsetOf(atom) === undefined;
}

/** The flag of a formula that is a literal already. */
function literalOf(formula: Formula): Flag | undefined {
  if (formula.type !== "atom" || formula.variables.length > 1) return undefined;
  const variable = formula.variables[0];
  const literal = plainLiteral(variable, formula.values, formula.universe);
  return literal && { x: literal.x, relation: literal.relation, value: literal.value, variable };
}

function textOf({ x, relation, value }: Literal): string {
  return `${x} ${relation} ${value}`;
}

/** The relation between the variable of an atom and that of its flag. */
function membershipOf({ values }: Atom, { relation, value }: Flag): BinarySource {
  return {
    key: `${values} iff ${relation} ${value}`,
    tabulate(xValues: Int32Array, yValues: Int32Array): Uint8Array {
      const allowed = new Uint8Array(xValues.length * yValues.length);
      xValues.forEach((a, row) => {
        const inside = includes(values, a);
        yValues.forEach((b, column) => {
          const raised =
            (relation < LE ? b === value : b <= value) === (relation === EQ || relation === LE);
          allowed[row * yValues.length + column] = Number(inside === raised);
        });
      });
      return allowed;
    },
  };
}
