/** A constraint in one line, for messages and conflicts. No reader takes this notation. */

import type { Condition, Constraint, Table } from "./constraint.ts";
import type { Instance } from "./instance.ts";
import type { Ranges } from "./ranges.ts";
import { INFIX, listed, peerText, readableText } from "./readable_text.ts";
import type { Term } from "./term.ts";

const MAX_CHARACTERS = 240;
const ARROWS = { iff: "<->", implies: "->", impliedBy: "<-" } as const;
/** Fields that say nothing while they have these values. */
const USUAL = new Set<unknown>([undefined, false]);

type Symbols = readonly string[];

/** A constraint as its author would know it. */
export interface Culprit {
  /** Its id, or else its note or its kind. */
  readonly name: string;
  readonly line: number | null;
  readonly text: string;
}

export function culpritAt({ constraints, origins, symbols }: Instance, position: number): Culprit {
  const { id, note, line = null } = origins[position] ?? {};
  const constraint = constraints[position];
  return { name: id ?? note ?? constraint.kind, line, text: constraintText(constraint, symbols) };
}

/** Such as `sum(x[0], x[1]) >= 5` or `allDifferent(a, b, c)`. Long lists and texts are cut. */
export function constraintText(constraint: Constraint, symbols: Symbols = []): string {
  const text = wholeText(constraint, symbols);
  return text.length > MAX_CHARACTERS ? `${text.slice(0, MAX_CHARACTERS)}…` : text;
}

/** `kind(list, field: value, …)`, without the condition if there is one. */
export function callText(constraint: Constraint, symbols: Symbols): string {
  const list = "list" in constraint ? constraint.list : [];
  const fields = Object.entries(constraint).flatMap(([name, value]) => {
    if (["kind", "condition", "automaton", "accepts"].includes(name)) return [];
    if (USUAL.has(value) || (value === 0 && /start/i.test(name))) return [];
    if (Array.isArray(value) && value.length === 0) return [];
    if (name === "list") return [listed(list, (term) => readableText(term, symbols))];
    return [`${name}: ${valueText(value, /^(values|except)$/.test(name) ? list : [], symbols)}`];
  });
  return `${constraint.kind}(${fields.join(", ")})`;
}

function wholeText(constraint: Constraint, symbols: Symbols): string {
  const text = (term: Term): string => readableText(term, symbols);
  switch (constraint.kind) {
    case "intension":
      return text(constraint.predicate);
    case "member": {
      const { term, values, supports } = constraint;
      return `${text(term)} ${supports ? "in" : "notin"} ${setText(values)}`;
    }
    case "extension": {
      const { list, table, supports } = constraint;
      return `(${listed(list, text)}) ${supports ? "in" : "notin"} ${tableText(table)}`;
    }
    case "sum": {
      const { list, coeffs, condition } = constraint;
      const product = (term: Term, i: number): string =>
        text(coeffs && coeffs[i] !== 1 ? { op: "mul", args: [coeffs[i], term] } : term);
      return `sum(${listed(list, product)}) ${conditionText(condition, symbols)}`;
    }
    case "noOverlap":
    case "cumulative":
      return tasksText(constraint, symbols);
    case "logic":
      return `${constraint.op}(${listed(constraint.parts, (it) => constraintText(it, symbols))})`;
    case "reified": {
      const { literal, mode, constraint: inner } = constraint;
      return `${text(literal)} ${ARROWS[mode]} ${constraintText(inner, symbols)}`;
    }
    default:
      return callText(constraint, symbols) +
        ("condition" in constraint ? ` ${conditionText(constraint.condition, symbols)}` : "");
  }
}

/** Such as `cumulative(a for 3 using 2, b for 4 using 1 if on) <= 2`. */
function tasksText(constraint: Constraint<"noOverlap" | "cumulative">, symbols: Symbols): string {
  const text = (terms: Term | readonly Term[]): string => {
    const texts = [terms].flat().map((term) => readableText(term, symbols));
    return texts.length === 1 ? texts[0] : `(${texts.join(", ")})`;
  };
  const tasks = listed([...constraint.origins.keys()], (i) => {
    const height = "heights" in constraint ? ` using ${text(constraint.heights[i])}` : "";
    const present = constraint.present?.[i] ?? 1;
    return `${text(constraint.origins[i])} for ${text(constraint.lengths[i])}${height}` +
      (present === 1 ? "" : ` if ${text(present)}`);
  });
  return constraint.kind === "cumulative"
    ? `cumulative(${tasks}) ${conditionText(constraint.condition, symbols)}`
    : `noOverlap(${tasks})${constraint.setups ? " with setup times" : ""}`;
}

function valueText(value: unknown, peers: readonly Term[], symbols: Symbols): string {
  if (Array.isArray(value)) return `[${listed(value, (it) => valueText(it, peers, symbols))}]`;
  if (typeof value === "number") return peerText(value, peers, symbols);
  if (typeof value !== "object" || value === null) return String(value);
  const isCondition = "operand" in value || "values" in value;
  return isCondition
    ? conditionText(value as Condition, symbols)
    : readableText(value as Term, symbols);
}

function conditionText(condition: Condition, symbols: Symbols): string {
  return "values" in condition
    ? `${condition.op} ${setText(condition.values)}`
    : `${INFIX[condition.op]![0]} ${readableText(condition.operand, symbols)}`;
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
