/** Constraints that wait to be added to the model of their variables. */

import type { Constraint as Stated } from "../model/constraint.ts";
import { constraintText } from "../model/constraint_text.ts";
import { misuse } from "./checks.ts";
import { type Owner, Part, sameOwner } from "./part.ts";
import type { Constraint, Requirement } from "./types.ts";

/** What a conflict names as one: a constraint, or all that were given a name together. */
export interface Rule {
  readonly name?: string;
  readonly constraints: readonly Stated[];
}

/** A part that may be required. */
export abstract class Requirable extends Part {
  /** `undefined` if it is neither true nor false. */
  abstract get rules(): readonly Rule[] | undefined;
}

export class Statement extends Requirable implements Constraint {
  readonly #rules: readonly Rule[];

  constructor(readonly kind: string, readonly owner: Owner | undefined, rules: readonly Rule[]) {
    super();
    this.#rules = rules;
  }

  get rules(): readonly Rule[] {
    return this.#rules;
  }

  /** All of it as one constraint. */
  get whole(): Stated {
    return allOf(this.#rules.flatMap(({ constraints }) => constraints));
  }

  toString(): string {
    const text = constraintText(this.whole, this.owner?.symbols);
    const name = this.#rules.length === 1 ? this.#rules[0].name : undefined;
    return name === undefined ? text : `${name}: ${text}`;
  }
}

export function rulesOf(constraints: readonly Stated[]): Rule[] {
  return constraints.map((constraint) => ({ constraints: [constraint] }));
}

export function allOf(parts: readonly Stated[]): Stated {
  if (parts.length > 1) return { kind: "logic", op: "and", parts };
  return parts[0] ?? { kind: "intension", predicate: 1 };
}

/** What `Model.add` takes, as one statement: constraints, conditions, and arrays of them. */
export function statementOf(caller: string, item: unknown, owner?: Owner): Statement {
  const rules = [item].flat(Infinity).flatMap((part: unknown) => {
    if (typeof part === "boolean") {
      return rulesOf(part ? [] : [{ kind: "intension", predicate: 0 }]);
    }
    const rules = part instanceof Requirable ? part.rules : undefined;
    if (!rules) throw misuse(caller, "a constraint or a condition such as x.eq(1)", part);
    owner = sameOwner(caller, owner, part as Requirable);
    return rules;
  });
  return new Statement(caller, owner, rules);
}

/**
 * Gives a name to what is required, for `findConflict` and the configurator to report. Several
 * constraints then count as one, except for those that have a name already.
 *
 * @example
 * ```ts
 * import { assertEquals } from "@std/assert";
 * import { Model, named, range } from "@arcwise/arcwise";
 *
 * const age = new Model().intVar("age", range(0, 120));
 * assertEquals(String(named("adults only", age.ge(18))), "adults only: age >= 18");
 * ```
 */
export function named(name: string, requirement: Requirement): Constraint {
  if (typeof name !== "string") throw misuse("named", "a name", name);
  const { owner, rules } = statementOf("named", requirement);
  const constraints = rules.flatMap((rule) => rule.name === undefined ? rule.constraints : []);
  const others = rules.filter((rule) => rule.name !== undefined);
  const own = constraints.length > 0 ? [{ name, constraints }] : [];
  return new Statement("named", owner, [...own, ...others]);
}
