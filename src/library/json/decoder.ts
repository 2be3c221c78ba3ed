/** Reads back what the encoder wrote, and refuses whatever does not have its shape. */

import type { Automaton, Constraint, Table } from "../../model/constraint.ts";
import { UsageError } from "../../model/errors.ts";
import type { Ranges } from "../../model/ranges.ts";
import { MAX_DEPTH, OPERAND_COUNTS, type Operator, type Variable } from "../../model/term.ts";
import { flag, integer, isObject, listOf, misuse, oneOf, safeInteger } from "../checks.ts";
import { type Definition, derive } from "../derived.ts";
import type { Owner } from "../part.ts";
import { AUTOMATON, CONSTRAINTS, DERIVED, type Shape, TABLE } from "./shapes.ts";

type Fields = Record<string, unknown>;

/** Each method takes the place of the value in the file, for its errors. */
export class Decoder {
  readonly #decoded: Map<string, unknown> = new Map();
  #depth: number = 0;

  constructor(
    private readonly variables: readonly Variable[],
    private readonly shared: readonly unknown[],
    private readonly owner: Owner,
  ) {}

  object(at: string, value: unknown, shape: Shape): Fields {
    if (!isObject(value)) throw misuse(at, "an object", value);
    const fields: Fields = {};
    for (const key in shape) {
      const name = key.replace("?", "");
      if (name !== key && value[name] === undefined) continue;
      fields[name] = this.read(`${at}, ${name}`, value[name], shape[key], fields);
    }
    return fields;
  }

  read(at: string, value: unknown, type: string, siblings: Fields = {}): unknown {
    if (type.endsWith("]")) return this.#list(at, value, type, siblings);
    switch (type) {
      case "term":
        return this.#term(at, value);
      case "int":
        return safeInteger(at, value);
      case "size":
        return integer(at, value, 0);
      case "flag":
        return flag(at, value ?? null);
      case "text":
        if (typeof value !== "string") throw misuse(at, "a string", value);
        return value;
      case "words":
        return Int32Array.from(listOf(at, value), (word) => integer(at, word, -(2 ** 31)));
      case "ranges":
        return this.#ranges(at, value);
      case "condition":
        return isObject(value) && "values" in value
          ? this.object(at, value, { op: "in|notin", values: "ranges" })
          : this.object(at, value, { op: "lt|le|ge|gt|eq|ne", operand: "term" });
      case "constraint":
        return this.#nested(at, () => this.#constraint(at, value));
      case "table":
      case "automaton":
        return this.#shared(at, value, type);
      default:
        return oneOf(at, value, type.split("|"));
    }
  }

  #list(at: string, value: unknown, type: string, siblings: Fields): unknown[] {
    const bracket = type.lastIndexOf("["), itemType = type.slice(0, bracket);
    const length = (siblings[type.slice(bracket + 1, -1)] as unknown[] | undefined)?.length;
    const items = listOf(at, value, length).map((item) => this.read(at, item, itemType, siblings));
    if (Array.isArray(items[0])) { for (const row of items) listOf(at, row, items[0].length); }
    return items;
  }

  #term(at: string, value: unknown): unknown {
    if (!isObject(value)) return safeInteger(at, value);
    if ("shared" in value) return this.#shared(at, value, "derived");
    if ("var" in value) {
      const variable = this.variables[integer(at, value.var, 0)];
      if (!variable) throw misuse(at, "the number of a variable", value.var);
      return variable;
    }
    if (!Object.hasOwn(OPERAND_COUNTS, `${value.op}`)) throw misuse(at, "an operator", value.op);
    const [least, most] = OPERAND_COUNTS[value.op as Operator];
    const args = listOf(at, value.args);
    if (args.length < least || args.length > most) {
      throw misuse(at, `operands of ${value.op}`, args);
    }
    return { op: value.op, args: this.#nested(at, () => args.map((arg) => this.#term(at, arg))) };
  }

  #ranges(at: string, value: unknown): Ranges {
    const ends = this.read(at, value, "int[]") as number[];
    const rises = (end: number, i: number): boolean =>
      i === 0 || end >= ends[i - 1] + (i % 2 ? 0 : 2);
    if (ends.length % 2 === 0 && ends.every(rises)) return ends;
    throw misuse(at, "the ends of intervals, in order", ends);
  }

  #constraint(at: string, value: unknown): Constraint {
    const kind = isObject(value) ? `${value.kind}` : value;
    if (!Object.hasOwn(CONSTRAINTS, `${kind}`)) throw misuse(at, "a kind of constraint", kind);
    const shape = CONSTRAINTS[kind as keyof typeof CONSTRAINTS];
    const constraint = { kind, ...this.object(at, value, shape) } as Constraint;
    if (constraint.kind === "extension") listOf(at, constraint.list, constraint.table.arity);
    return constraint;
  }

  #shared(at: string, reference: unknown, type: "table" | "automaton" | "derived"): unknown {
    const position = this.object(at, reference, { shared: "size" }).shared as number;
    const key = `${type} ${position}`;
    if (!this.#decoded.has(key)) {
      const shape = { table: TABLE, automaton: AUTOMATON, derived: DERIVED }[type];
      const fields = this.object(at, this.shared[position], shape);
      if (!IS_WHOLE[type](fields as never)) throw new UsageError(`${at}: the ${type} is not whole`);
      const { domain, ...definition } = fields;
      this.#decoded.set(
        key,
        type === "derived"
          ? derive(definition as Definition, domain as Ranges, this.owner)
          : fields,
      );
    }
    return this.#decoded.get(key);
  }

  /** A definition that uses itself ends here too. */
  #nested<Result>(at: string, read: () => Result): Result {
    if (++this.#depth > MAX_DEPTH + 4) {
      throw new UsageError(`${at.split(",")[0]}: it nests more than ${MAX_DEPTH} deep`);
    }
    const result = read();
    this.#depth--;
    return result;
  }
}

const IS_WHOLE = {
  table: ({ arity, cells }: Table): boolean => arity > 0 && cells.length % arity === 0,
  automaton: ({ states, transitions, start, finals }: Automaton): boolean =>
    transitions.length % 3 === 0 && [start, ...finals].every((state) => state < states) &&
    transitions.every((word, i) => i % 3 === 1 || word >= 0 && word < states),
  derived: (fields: { domain: Ranges; measureOf?: Constraint; truthOf?: Constraint }): boolean =>
    fields.domain.length > 0 && !fields.truthOf === "condition" in (fields.measureOf ?? {}),
};
