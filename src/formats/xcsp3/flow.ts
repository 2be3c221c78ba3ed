/** Reads `flow` as a sum for each node of the network, and one for the cost. */

import type { Constraint } from "../../model/constraint.ts";
import type { Term } from "../../model/term.ts";
import type { Fields } from "./fields.ts";

export function readFlow(fields: Fields): Constraint[] {
  const list = fields.terms("list");
  const arcs = fields.matrix("arcs").map((arc) => fields.asIntegers("arcs", arc));
  if (arcs.length !== list.length || arcs[0].length !== 2) {
    fields.fail("arcs", `<arcs> needs ${list.length} pairs of nodes`);
  }
  // The balances are those of consecutive nodes, from the least that an arc has.
  const first = arcs.reduce((least, [from, to]) => Math.min(least, from, to), Infinity);
  const nodes = fields.terms("balance").map((operand) => ({
    kind: "sum" as const,
    list: [] as Term[],
    coeffs: [] as number[],
    condition: { op: "eq" as const, operand },
  }));
  arcs.forEach((ends, arc) =>
    ends.forEach((end, side) => {
      const node = nodes[end - first] ?? fields.fail("balance", `node ${end} has no balance`);
      node.list.push(list[arc]);
      node.coeffs.push(side === 0 ? 1 : -1);
    })
  );
  if (!fields.has("weights") && !fields.has("condition")) return nodes;
  const coeffs = fields.terms("weights", list.length);
  return [...nodes, { kind: "sum", list, coeffs, condition: fields.condition() }];
}
