import type { Table } from "../../../model/constraint.ts";
import { STAR } from "../../../model/constraint.ts";
import { UnsupportedError } from "../../../model/errors.ts";
import type { Objective } from "../../../model/instance.ts";
import { difference, fromValues, interval } from "../../../model/ranges.ts";
import { type Term, type Variable, variablesOf } from "../../../model/term.ts";
import { remember } from "../../../runtime/remember.ts";
import type { Linear } from "../../blueprint.ts";
import type { BasicKind, BinarySource, Draft, Lowerings } from "../draft.ts";
import { isSmall } from "./limits.ts";
import { pairsOf } from "./pairs.ts";
import { asCondition, Tabulation } from "./tabulation.ts";

class Sources {
  readonly byTable: Map<Table, BinarySource>[] = [new Map(), new Map()];
}

export const BASIC_LOWERINGS: Partial<Lowerings<BasicKind>> = {
  intension({ predicate }, draft): void {
    const variables = [...variablesOf([predicate])];
    const [x, y] = variables;
    const [condition, tabulation] = [asCondition(predicate), draft.shared(Tabulation)];
    if (!x || variables.length > 2 || !isSmall(variables, draft)) {
      throw new UnsupportedError("large expressions");
    }
    if (y) draft.postBinary(x, y, tabulation.relationOf(condition, variables));
    else draft.narrow(x, tabulation.valuesWhere(condition, x));
  },
  extension({ list, table, supports }, draft): void {
    const [x, y] = list.map((term) => draft.variableOf(term));
    if (list.length > 2 || x === y) throw new UnsupportedError("large tables");
    if (y) {
      const sources = draft.shared(Sources).byTable[Number(supports)];
      return draft.postBinary(x, y, remember(sources, table, () => pairsOf(table, supports)));
    }
    const values = table.cells.includes(STAR) ? x.domain : fromValues(table.cells);
    draft.add({ kind: "member", term: x, values, supports });
  },
  member({ term, values, supports }, draft): void {
    const x = draft.variableOf(term);
    draft.narrow(x, supports ? values : difference(draft.domainOf(x), values));
  },
  instantiation({ list, values }, draft): void {
    list.forEach((term, i) => draft.narrow(draft.variableOf(term), interval(values[i], values[i])));
  },
};

/** `Draft.variableOf`. */
export function lowerTerm(term: Term, draft: Draft): Variable {
  if (typeof term === "number") return draft.newVariable(interval(term, term));
  if (term.op === "var") return term;
  throw new UnsupportedError("expressions");
}

/** What to minimise. */
export function lowerObjective(_objective: Objective, _draft: Draft): Linear {
  throw new UnsupportedError("objectives");
}
