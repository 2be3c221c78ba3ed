/** Readers of the packing and scheduling constraints. */

import type { Condition, Constraint } from "../../model/constraint.ts";
import { UnsupportedError } from "../../model/errors.ts";
import type { Term } from "../../model/term.ts";
import { holdsWhenIdle, meets } from "../condition.ts";
import type { Fields } from "./fields.ts";

export function readNoOverlap(fields: Fields): Constraint {
  const isBoxes = ["origins", "lengths"].some((name) => /^\s*\(/.test(fields.node(name).text));
  const [origins, lengths] = ["origins", "lengths"].map((name) =>
    isBoxes ? fields.matrix(name) : fields.terms(name).map((term) => [term])
  );
  if (lengths.length !== origins.length || lengths[0]?.length !== origins[0]?.length) {
    fields.fail("lengths", "<lengths> and <origins> differ in shape");
  }
  const zeroIgnored = fields.flag(fields.element, "zeroIgnored", true);
  return { kind: "noOverlap", origins, lengths, zeroIgnored };
}

export function readCumulative(fields: Fields): Constraint | Constraint[] {
  const origins = fields.terms("origins");
  const cumulative: Constraint<"cumulative"> = {
    kind: "cumulative",
    origins,
    lengths: fields.terms("lengths", origins.length),
    heights: fields.terms("heights", origins.length),
    ...fields.has("ends") && { ends: fields.terms("ends", origins.length) },
    condition: fields.condition(),
  };
  if (holdsWhenIdle(cumulative)) return cumulative;
  return [cumulative, { kind: "intension", predicate: meets(0, cumulative.condition) }];
}

/** The specification allows variables as sizes and weights too. */
function amounts(fields: Fields, name: string, length: number): readonly number[] {
  const terms = fields.terms(name, length);
  if (terms.every((term) => typeof term === "number")) return terms as readonly number[];
  throw new UnsupportedError(`${fields.element.name} with variables as <${name}>`);
}

export function readBinPacking(fields: Fields): Constraint {
  const list = fields.terms("list");
  const sizes = amounts(fields, "sizes", list.length);
  if (fields.element.children.length > 3) {
    fields.element.fail(
      "<binPacking> takes one of <condition>, <conditions>, <limits> and <loads>",
    );
  }
  if (fields.has("conditions")) {
    const start = fields.number("conditions", "startIndex", 0);
    const bins = start === 0 ? list : list.map((bin): Term => ({ op: "sub", args: [bin, start] }));
    return { kind: "binLoads", list: bins, sizes, loads: fields.conditions("conditions") };
  }
  for (const [name, op] of [["limits", "le"], ["loads", "eq"]] as const) {
    if (!fields.has(name)) continue;
    const loads = fields.terms(name).map((operand): Condition => ({ op, operand }));
    return { kind: "binLoads", list, sizes, loads };
  }
  return { kind: "binPacking", list, sizes, condition: fields.condition() };
}

export function readKnapsack(fields: Fields): Constraint {
  const list = fields.terms("list");
  const conditions = fields.element.all("condition").map((node) => fields.condition(node));
  if (fields.has("limit")) {
    const isCondition = fields.node("limit").text.trim().startsWith("(");
    conditions.unshift(
      isCondition ? fields.condition("limit") : { op: "le", operand: fields.term("limit") },
    );
  }
  if (conditions.length !== 2) {
    fields.element.fail("<knapsack> needs a condition on the weights and one on the profits");
  }
  return {
    kind: "knapsack",
    list,
    weights: amounts(fields, "weights", list.length),
    weightCondition: conditions[0],
    profits: amounts(fields, "profits", list.length),
    profitCondition: conditions[1],
  };
}
