/** What can be told of a term without the values of its variables. */

import { highOf, lowOf } from "./ranges.ts";
import type { Operator, Term } from "./term.ts";

type Bounds = readonly [number, number];

/** The operators whose value is 0 or 1. */
export function isTest(op: Operator | "var"): boolean {
  return /^(l[te]|g[te]|eq|ne|in|notin|not|and|x?or|iff|imp)$/.test(op);
}

/** The operators that read a truth value. */
export function isConnective(op: Operator): boolean {
  return /^(not|and|x?or|iff?|imp)$/.test(op);
}

/** Whether some values may leave the term undefined. */
export function isPartial(term: Term): boolean {
  if (typeof term === "number" || term.op === "var") return false;
  if (term.op === "div" || term.op === "mod" || term.op === "pow") {
    const [low, high] = boundsOf(term.args[1]);
    if (!(term.op === "pow" ? low >= 0 : low > 0 || high < 0)) return true;
  }
  return term.args.some(isPartial);
}

/** An interval that holds every value of a term. It need not be tight, and may be NaN if vast. */
export function boundsOf(term: Term): Bounds {
  if (typeof term === "number") return [term, term];
  if (term.op === "var") return [lowOf(term.domain), highOf(term.domain)];
  if (isTest(term.op)) return [0, 1];
  const all = term.args.map(boundsOf);
  const [[low, high], second] = all;
  const reach = Math.max(-low, high);
  switch (term.op) {
    case "neg":
      return [-high, -low];
    case "abs":
      return [0, reach];
    case "sqr":
      return [0, reach * reach];
    case "sub":
      return [low - second[1], high - second[0]];
    case "dist":
      return [0, Math.max(high - second[0], second[1] - low)];
    case "add":
      return all.reduce((a, b) => [a[0] + b[0], a[1] + b[1]]);
    case "mul":
      return all.reduce((a, b) => hull([a[0] * b[0], a[0] * b[1], a[1] * b[0], a[1] * b[1]]));
    case "div":
    case "mod":
      return [low < 0 || second[0] < 0 ? -reach : 0, reach];
    case "pow": {
      const largest = Math.max(1, reach ** Math.max(0, second[1]));
      return [low < 0 ? -largest : 0, largest];
    }
    default:
      return hull(all.slice(term.op === "if" ? 1 : 0).flat());
  }
}

function hull(values: readonly number[]): Bounds {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}
