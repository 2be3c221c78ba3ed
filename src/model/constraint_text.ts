/** A constraint in one line, for messages and conflicts. No reader takes this notation. */

import type { Condition, Constraint, Table } from "./constraint.ts";
import type { Ranges } from "./ranges.ts";
import type { Term } from "./term.ts";
import { termText } from "./term_text.ts";

const MAX_ITEMS = 12;
const MAX_CHARACTERS = 240;

const SIGNS = { lt: "<", le: "<=", ge: ">=", gt: ">", eq: "=", ne: "!=" } as const;
const ARROWS = { iff: "<->", implies: "->", impliedBy: "<-" } as const;
/** Fields that say nothing while they have these values. */
const USUAL = new Set<unknown>([undefined, false]);

/** Such as `sum(x[0], x[1]) >= 5` or `allDifferent(a, b, c)`. Long lists and texts are cut. */
export function constraintText(constraint: Constraint): string {
  const text = wholeText(constraint);
  return text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text;
}

function wholeText(constraint: Constraint): string {
  switch (constraint.kind) {
    case "intension":
      return termText(constraint.predicate);
    case "member": {
      const { term, values, supports } = constraint;
      return `${termText(term)} ${conditionText({ op: supports ? "in" : "notin", values })}`;
    }
    case "extension": {
      const { list, table, supports } = constraint;
      return `(${termsText(list)}) ${supports ? "in" : "notin"} ${tableText(table)}`;
    }
    case "sum": {
      const { list, coeffs, condition } = constraint;
      const product = (term: Term, i: number): string =>
        coeffs && coeffs[i] !== 1 ? `${termText(coeffs[i])}*${termText(term)}` : termText(term);
      return `sum(${listed(list, product)}) ${conditionText(condition)}`;
    }
    case "logic":
      return `${constraint.op}(${listed(constraint.parts, constraintText)})`;
    case "reified": {
      const { literal, mode } = constraint;
      return `${termText(literal)} ${ARROWS[mode]} ${constraintText(constraint.constraint)}`;
    }
    default:
      return fieldsText(constraint);
  }
}

/** `kind(list, field: value, …) condition`. */
function fieldsText(constraint: Constraint): string {
  const fields = Object.entries(constraint).flatMap(([name, value]) => {
    if (["kind", "condition", "automaton", "accepts"].includes(name)) return [];
    if (USUAL.has(value) || (value === 0 && /start/i.test(name))) return [];
    if (Array.isArray(value) && value.length === 0) return [];
    return [name === "list" ? termsText(value as Term[]) : `${name}: ${valueText(value)}`];
  });
  const condition = "condition" in constraint ? ` ${conditionText(constraint.condition)}` : "";
  return `${constraint.kind}(${fields.join(", ")})${condition}`;
}

function termsText(terms: readonly Term[]): string {
  return listed(terms, (term) => termText(term));
}

function valueText(value: unknown): string {
  if (Array.isArray(value)) return `[${listed(value, valueText)}]`;
  if (typeof value !== "object" || value === null) return String(value);
  const isCondition = "operand" in value || "values" in value;
  return isCondition ? conditionText(value as Condition) : termText(value as Term);
}

function conditionText(condition: Condition): string {
  return "values" in condition
    ? `${condition.op} ${setText(condition.values)}`
    : `${SIGNS[condition.op]} ${termText(condition.operand)}`;
}

function setText(ranges: Ranges): string {
  const lows = ranges.filter((_, i) => i % 2 === 0);
  const span = (low: number, i: number): string =>
    low === ranges[2 * i + 1] ? `${low}` : `${low}..${ranges[2 * i + 1]}`;
  return `{${listed(lows, span)}}`;
}

function tableText({ arity, cells }: Table): string {
  const rows = arity > 0 ? cells.length / arity : 0;
  return `a table of ${rows} ${rows === 1 ? "tuple" : "tuples"}`;
}

function listed<Item>(items: readonly Item[], text: (item: Item, i: number) => string): string {
  const shown = items.slice(0, MAX_ITEMS).map((item, i) => text(item, i));
  if (items.length > MAX_ITEMS) shown.push(`and ${items.length - MAX_ITEMS} more`);
  return shown.join(", ");
}
