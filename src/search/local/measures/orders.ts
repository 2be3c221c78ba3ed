/** The penalties of `ordered`, `lex` and `precedence`. */

import type { Order } from "../../../model/constraint.ts";
import { interval } from "../../../model/ranges.ts";
import { operation, type Term } from "../../../model/term.ts";
import { affine, isNode, minus } from "../circuit/form.ts";
import { Disorder } from "../circuit/gates.ts";
import { Unsuited } from "../circuit/plan.ts";
import { faultOf, truthOf } from "./conditions.ts";
import { extremumOf } from "./operations.ts";
import type { Measures, Translation } from "./translation.ts";

export const ORDER_MEASURES: Measures = {
  precedence: ({ list, values, covered }, to) =>
    to.later(() => {
      const { plan } = to;
      const forms = to.formsOf(list);
      // Where each value first occurs, or the length of the list.
      const firsts = values.map((value) => {
        const matches = forms.map((form) => truthOf(plan, affine(form, 1, -value), "eq"));
        const places = matches.map((match, i) => affine(match, i - list.length, list.length));
        return extremumOf(plan, places, -1);
      });
      firsts.slice(1).forEach((next, i) => plan.forbid(minus(firsts[i], next)));
      if (covered) firsts.forEach((first) => plan.forbid(affine(first, 1, 1 - list.length)));
    }),
  ordered({ list, lengths, op }, to): void {
    if (list.length === 1) demandDefined(to, list);
    list.slice(1).forEach((next, i) =>
      orderLists(to, [lengths ? operation("add", list[i], lengths[i]) : list[i]], [next], op)
    );
  },
  lex({ lists, op }, to): void {
    if (lists.length === 1) demandDefined(to, lists[0]);
    lists.slice(1).forEach((next, i) => orderLists(to, lists[i], next, op));
  },
};

/** Terms that are compared with nothing must still be defined, or they do not suit. */
function demandDefined(to: Translation, terms: readonly Term[]): void {
  to.later(() => to.formsOf(terms));
}

/** States that one list stands in `op` to another, lexicographically. */
export function orderLists(
  to: Translation,
  a: readonly Term[],
  b: readonly Term[],
  op: Order,
): void {
  if (op === "ge" || op === "gt") return orderLists(to, b, a, op === "ge" ? "le" : "lt");
  if (a.length !== b.length || a.length === 0) throw new Unsuited();
  const { plan } = to;
  to.later(() => {
    const [left, right] = [to.formsOf(a), to.formsOf(b)];
    if (a.length === 1 && !(isNode(left[0]) && isNode(right[0]))) {
      return plan.forbid(faultOf(plan, minus(left[0], right[0]), op));
    }
    const [first, second] = [left, right].map((forms) => forms.map((form) => plan.nodeOf(form)));
    const penalty = plan.forbid(
      a.length === 1 ? faultOf(plan, minus(left[0], right[0]), op) : plan.gate(
        new Disorder(first.flatMap((node, i) => [node, second[i]]), op === "lt"),
        interval(0, 1),
      ),
    );
    if (penalty !== undefined) to.orderings.push({ first, second, penalty });
  });
}
