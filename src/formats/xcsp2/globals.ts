/** Reads the global constraints of XCSP 2. */

import type { Comparison, Constraint } from "../../model/constraint.ts";
import { UnsupportedError } from "../../model/errors.ts";
import { operation, type Term } from "../../model/term.ts";
import type { XmlElement } from "../xml.ts";
import { entriesOf, listOf, type Parameter, termOf } from "./parameters.ts";

const COMPARISONS: readonly Comparison[] = ["eq", "ne", "lt", "le", "ge", "gt"];

/** The four global constraints of the competitions. Their names come in any case. */
export function readGlobal(
  name: string,
  parameters: readonly Parameter[],
  element: XmlElement,
): Constraint[] {
  const term = (parameter: Parameter): Term => termOf(parameter, element);
  const list = (parameter: Parameter): readonly Parameter[] => listOf(parameter, element);
  const expect = (count: number): readonly Parameter[] =>
    parameters.length === count
      ? parameters
      : element.fail(`${name} takes ${count} parameters, found ${parameters.length}`);
  switch (name.toLowerCase()) {
    case "alldifferent":
      return [{ kind: "allDifferent", list: parameters.flat().map(term), except: [] }];
    case "element": {
      const [index, table, value] = expect(3);
      const condition = { op: "eq", operand: term(value) } as const;
      return [{
        kind: "element",
        list: list(table).map(term),
        index: term(index),
        startIndex: 1,
        condition,
      }];
    }
    case "weightedsum": {
      const [products, atom, limit] = expect(3);
      const op = COMPARISONS.find((known) => known === atom) ??
        element.fail("expected a comparison such as <eq/>");
      // XCSP 2.0 has no braces around the pairs.
      const flat = list(products).flatMap((item) =>
        Array.isArray(item) ? entriesOf(item, ["coef", "var"], element) : item
      ).map(term);
      if (flat.length % 2 !== 0) element.fail("expected pairs of a coefficient and a variable");
      const [coeffs, terms] = [0, 1].map((side) => flat.filter((_, i) => i % 2 === side));
      return [{ kind: "sum", list: terms, coeffs, condition: { op, operand: term(limit) } }];
    }
    case "cumulative": {
      const [tasks, limit] = expect(2);
      return cumulative(list(tasks), term(limit), element);
    }
    default:
      throw new UnsupportedError(`the global constraint ${name}`);
  }
}

/** Any one of a task's origin, duration and end may be `nil`. */
function cumulative(tasks: readonly Parameter[], limit: Term, element: XmlElement): Constraint[] {
  const links: Constraint[] = [];
  const rows = tasks.map((task) => {
    const entries = entriesOf(task, ["origin", "duration", "end", "height"], element);
    const [origin, length, end] = entries.map((entry) =>
      entry === "nil" ? undefined : termOf(entry, element)
    );
    const height = termOf(entries[3], element);
    if (origin !== undefined && length !== undefined) {
      const predicate = operation("eq", operation("add", origin, length), end!);
      if (end !== undefined) links.push({ kind: "intension", predicate });
      return [origin, length, height];
    }
    if (end === undefined || (origin ?? length) === undefined) {
      return element.fail("a task needs two of its origin, duration and end");
    }
    if (origin === undefined) return [operation("sub", end, length!), length!, height];
    links.push({ kind: "intension", predicate: operation("le", origin, end) });
    return [origin, operation("sub", end, origin), height];
  });
  const [origins, lengths, heights] = [0, 1, 2].map((column) => rows.map((row) => row[column]));
  return [...links, {
    kind: "cumulative",
    origins,
    lengths,
    heights,
    condition: { op: "le", operand: limit },
  }];
}
