import { EQ, GT, LE, type Literal } from "../../../core/literal.ts";
import { includes, sizeOf } from "../../../model/ranges.ts";
import type { Variable } from "../../../model/term.ts";
import type { BinarySource, Draft } from "../draft.ts";
import { offsetOf, plainLiteral, postAtom } from "./atoms.ts";
import { ClauseList } from "./clause_list.ts";
import {
  type Atom,
  complement,
  type Formula,
  keyOfSum,
  negation,
  pairsIn,
  restricted,
} from "./formula.ts";
import { Limits } from "./limits.ts";
import { idsOf } from "./linear_form.ts";

/** A literal, with the variable whose id it names. */
interface Flag extends Literal {
  readonly variable: Variable;
}

function opposite(flag: Flag): Flag {
  return { ...flag, relation: flag.relation ^ 1 };
}

/**
 * Turns formulas into clauses. A part that is no literal gets a 0/1 variable that is 1 exactly if
 * it holds, the same for equal atoms (Tseitin, 1968).
 */
export class Logic {
  readonly #flags: Map<string, Flag> = new Map();
  readonly #clauses: ClauseList;

  constructor(private readonly draft: Draft) {
    this.#clauses = draft.shared(ClauseList);
  }

  enforce(formula: Formula): void {
    if (formula.type === "atom") postAtom(formula, this.draft);
    else if (formula.type === "same") {
      const [a, b] = formula.parts;
      if (this.#known(a)) this.#tie(b, this.#flagOf(a));
      else this.#tie(a, this.#flagOf(b));
    } else if (formula.type === "all") { for (const part of formula.parts) this.enforce(part); }
    else if (formula.parts.length === 0) this.draft.refute();
    else this.#clauses.add(formula.parts.map((part) => this.#flagOf(part)));
  }

  /** A variable that is 1 if the formula, which is not constant, holds, and 0 otherwise. */
  variableOf(formula: Formula): Variable {
    const flag = this.#flagOf(formula);
    const domain = this.draft.domainOf(flag.variable);
    if (flag.relation === GT && flag.value === 0 && domain[0] === 0 && domain.at(-1) === 1) {
      return flag.variable;
    }
    const copy = this.#newFlag();
    this.#link(flag, copy);
    return copy.variable;
  }

  #flagOf(formula: Formula): Flag {
    let flag = this.#known(formula);
    if (!flag) this.#tie(formula, flag = this.#newFlag());
    return flag;
  }

  /** The flag of a formula, if it needs no new variable. */
  #known(formula: Formula): Flag | undefined {
    if (formula.type === "atom" && formula.variables.length === 1) {
      const [variable] = formula.variables;
      const literal = plainLiteral(variable, formula.values, formula.universe);
      if (literal) {
        return { x: literal.x, relation: literal.relation, value: literal.value, variable };
      }
    }
    const key = keyOf(formula);
    const flag = this.#flags.get(key);
    return flag && !isUpright(formula) ? opposite(flag) : flag;
  }

  #newFlag(): Flag {
    const variable = this.draft.newVariable([0, 1]);
    return { x: variable.id, relation: GT, value: 0, variable };
  }

  /** Makes the flag hold exactly if the formula does. */
  #tie(formula: Formula, flag: Flag): void {
    const known = this.#known(formula);
    if (known) return this.#link(known, flag);
    if (formula.type === "atom") this.#tieAtom(formula, flag);
    else if (formula.type === "same") {
      const [a, b] = formula.parts.map((part) => this.#flagOf(part));
      this.#clauses.add([opposite(flag), opposite(a), b]);
      this.#clauses.add([opposite(flag), a, opposite(b)]);
      this.#clauses.add([flag, a, b]);
      this.#clauses.add([flag, opposite(a), opposite(b)]);
    } else {
      const parts = formula.parts.map((part) => this.#flagOf(part));
      if (formula.type === "any") this.#tieAny(parts, flag);
      else this.#tieAny(parts.map(opposite), opposite(flag));
    }
    this.#flags.set(keyOf(formula), isUpright(formula) ? flag : opposite(flag));
  }

  #link(a: Flag, b: Flag): void {
    this.#tieAny([a], b);
  }

  #tieAny(parts: readonly Flag[], flag: Flag): void {
    this.#clauses.add([opposite(flag), ...parts]);
    for (const part of parts) this.#clauses.add([flag, opposite(part)]);
  }

  #tieAtom(atom: Atom, flag: Flag): void {
    const { draft } = this;
    const { variables, coeffs, values, universe } = atom;
    const [x] = variables;
    const pairs = sizeOf(universe) * sizeOf(draft.domainOf(flag.variable));
    if (variables.length === 1 && x !== flag.variable && pairs <= draft.shared(Limits).pairs) {
      return draft.postBinary(x, flag.variable, membershipOf(atom, flag));
    }
    const rest = complement(atom);
    if (
      rest.values.length < values.length ||
      offsetOf(rest) !== undefined && offsetOf(atom) === undefined
    ) {
      return this.#tieAtom(rest, opposite(flag));
    }
    if (values.length > 2) {
      return this.#tieAny(
        pairsIn(values).map((pair) => this.#flagOf(restricted(atom, pair))),
        flag,
      );
    }
    const [ids, offset] = [idsOf(variables), offsetOf(atom)];
    const control = { x: flag.x, relation: flag.relation, value: flag.value };
    if (offset !== undefined) {
      return draft.post({ kind: "reifiedEqual", x: ids[0], y: ids[1], offset, control });
    }
    const low = values[0] > universe[0] ? values[0] : -Infinity;
    const high = values[1] < universe.at(-1)! ? values[1] : Infinity;
    draft.post({ kind: "reifiedSum", variables: ids, coeffs, low, high, control });
  }
}

/** Exactly one of a formula and its negation is upright, and both have the key of that one. */
function isUpright(formula: Formula): boolean {
  if (formula.type === "atom") return formula.values[0] !== formula.universe[0];
  return formula.type !== "all";
}

function keyOf(formula: Formula): string {
  if (!isUpright(formula)) return keyOf(negation(formula));
  if (formula.type === "atom") return keyOfSum(formula) + formula.values.join();
  const parts = formula.parts.map((part) => `${isUpright(part) ? "" : "!"}${keyOf(part)}`);
  return `${formula.type}(${parts.join(";")})`;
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
