/** Tabulates terms, once for all that differ only in the names of their variables. */

import { fromValues, type Ranges, valuesOf } from "../../../model/ranges.ts";
import type { Term, Variable } from "../../../model/term.ts";
import { isCondition, programOf } from "../../../propagators/basic/program.ts";
import { remember } from "../../../runtime/remember.ts";
import type { BinarySource, Draft } from "../draft.ts";
import { truthsOn } from "./columns.ts";

/** The text of a term, with each variable named by its position in `variables`. */
export function shapeOf(term: Term, variables: readonly Variable[]): string {
  if (typeof term === "number") return `${term}`;
  if (term.op === "var") return `%${variables.indexOf(term)}`;
  let shape = `${term.op}(`;
  for (let i = 0; i < term.args.length; i++) shape += `${shapeOf(term.args[i], variables)},`;
  return `${shape})`;
}

export function asCondition(term: Term): Term {
  return isCondition(term) ? term : { op: "ne", args: [term, 0] };
}

export class Tabulation {
  readonly #sources: Map<string, BinarySource> = new Map();

  constructor(private readonly draft: Draft) {}

  /** The values of `x` under which a condition on it alone holds. */
  valuesWhere(condition: Term, x: Variable): Ranges {
    const values = Int32Array.from(valuesOf(this.draft.domainOf(x)));
    const truths = truthsOn(programOf(condition, [x]), [values]);
    return fromValues(values.filter((_, index) => truths[index] === 1));
  }

  /** A condition on two variables. */
  relationOf(condition: Term, variables: readonly Variable[]): BinarySource {
    const key = shapeOf(condition, variables);
    return remember(this.#sources, key, () => {
      const program = programOf(condition, variables);
      return { key, tabulate: (xValues, yValues) => truthsOn(program, [xValues, yValues]) };
    });
  }
}
