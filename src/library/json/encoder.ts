/** Turns terms, constraints and objectives into JSON. */

import { UnsupportedError } from "../../model/errors.ts";
import type { Operation, Variable } from "../../model/term.ts";
import { isDerived } from "../derived.ts";

/**
 * A variable is `{ var: id }`, and an operation `{ op, args }`. Tables, automata and derived
 * variables stand once in `shared`, each after those that it uses, and are `{ shared: position }`.
 */
export class Encoder {
  readonly shared: unknown[] = [];
  readonly #positions: Map<object, number> = new Map();

  encode(part: unknown): unknown {
    if (typeof part === "function") throw new UnsupportedError("saving a predicate as JSON");
    if (typeof part !== "object" || part === null) return part;
    if (Array.isArray(part)) return part.map((item) => this.encode(item));
    if (part instanceof Int32Array) return Array.from(part);
    if ("cells" in part || "transitions" in part) return this.#share(part, part);
    const term = part as Variable | Operation;
    if (term.op !== "var") return this.#fields(part);
    return isDerived(term)
      ? this.#share(term, { domain: term.domain, ...term.definition })
      : { var: term.id };
  }

  #fields(part: object): Record<string, unknown> {
    const fields: Record<string, unknown> = {};
    for (const [name, value] of Object.entries(part)) {
      if (value !== undefined) fields[name] = this.encode(value);
    }
    return fields;
  }

  #share(key: object, content: object): unknown {
    if (!this.#positions.has(key)) {
      const fields = this.#fields(content);
      this.#positions.set(key, this.shared.push(fields) - 1);
    }
    return { shared: this.#positions.get(key) };
  }
}
