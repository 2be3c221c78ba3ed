/** The last step of compiling for speed: all that orders times becomes one precedence graph. */

import { lowOf, type Ranges } from "../../model/ranges.ts";
import { NO_NODE, nodeOf } from "../../propagators/scheduling/signed.ts";
import type { Params } from "../../runtime/params/mod.ts";
import type { FlatConstraint } from "../flat_model.ts";
import { ALWAYS, GraphDraft } from "./graph_draft.ts";
import { Orders, tasksOf } from "./orders.ts";
import { readEnforced, readInside, readOutside, readReified } from "./sums.ts";

/**
 * Says which flat constraints the graph enforces, and gives those that take their place. The
 * variables that order pairs of tasks are appended to `domains`; each is a function of the others.
 */
export function precedenceGraphOf(
  flatConstraints: readonly FlatConstraint[],
  domains: Ranges[],
  params: Params,
): { absorbed: boolean[]; added: FlatConstraint[] } {
  const draft = new GraphDraft(domains, params);
  const absorbed = flatConstraints.map((it) => absorbSum(it, draft));
  const orders = new Orders(draft);
  flatConstraints.forEach((it, i) => absorbed[i] ||= absorbMachine(it, orders, draft));
  for (const it of flatConstraints) addImplied(it, draft);
  return { absorbed, added: draft.flatConstraints() };
}

function absorbSum(it: FlatConstraint, draft: GraphDraft): boolean {
  if (it.kind === "sumInside") return readInside(it, draft);
  if (it.kind === "sumOutside") return readOutside(it, draft);
  if (it.kind === "enforcedSum") return readEnforced(it, draft);
  return it.kind === "reifiedSum" && readReified(it, draft);
}

function absorbMachine(it: FlatConstraint, orders: Orders, draft: GraphDraft): boolean {
  if (it.kind !== "boxes" || it.dimensions !== 1) return false;
  const tasks = tasksOf(it);
  if (tasks.length > draft.params.maxPairedTasks || !orders.suit(tasks)) return false;
  const mayVanish = tasks.some(({ length }) => lowOf(draft.domains[length]) === 0);
  if (mayVanish && (!it.zeroIgnored || orders.areStated(tasks))) return false;
  tasks.forEach((a, i) => tasks.slice(0, i).forEach((b) => orders.separate(b, a)));
  return true;
}

/** Other propagators move bounds too, and a cycle through them would creep over wide domains. */
function addImplied(it: FlatConstraint, draft: GraphDraft): void {
  const add = (x: number, gap: number, y: number): void => {
    const isWide = Math.min(draft.spanOf(x), draft.spanOf(y)) >= draft.params.wideAboveInSearch;
    if (x !== y && isWide && draft.fits(gap)) draft.add(nodeOf(x), NO_NODE, gap, nodeOf(y), ALWAYS);
  };
  if (it.kind === "equal") {
    add(it.y, it.offset, it.x);
    add(it.x, 0 - it.offset, it.y);
  } else if (it.kind === "extremum") {
    for (const x of it.list) it.largest ? add(x, 0, it.result) : add(it.result, 0, x);
  }
}
