/** Terms with parameters, as a group's template has them, and their filling in. */

import { type Ranges, sizeOf, unionOf, valuesOf } from "../../model/ranges.ts";
import { OPERAND_COUNTS, type Operator, type Term } from "../../model/term.ts";
import { truncatedPower } from "../power.ts";
import type { Source } from "../source.ts";
import type { XmlElement } from "../xml.ts";

/** `%index`, or `%...` if the index is `REST`. */
export interface Parameter {
  readonly op: "%";
  readonly index: number;
}

export const REST = -1;

/** `low..high` or `{a,b}`. It is one argument of a group, and a run of integers in most lists. */
export interface Span {
  readonly op: "..";
  readonly values: Ranges;
}

export type Item = Term | Span;
export type Pattern = Item | Parameter | { readonly op: Operator; readonly args: Pattern[] };

/** What a template is applied to. */
export interface Arguments {
  readonly items: readonly Item[];
  /** Where `%...` starts. */
  readonly restFrom: number;
  readonly source: XmlElement;
  /** The arguments as they are written, where some may be no terms. `items` is then empty. */
  readonly words?: readonly string[];
}

export function isSpan(item: Pattern): item is Span {
  return typeof item !== "number" && item.op === "..";
}

export function isRest(pattern: Pattern): boolean {
  return typeof pattern !== "number" && pattern.op === "%" && pattern.index === REST;
}

/** The patterns with their parameters filled in. Spans are expanded unless they are to be kept. */
export function fill(patterns: readonly Pattern[], given: Arguments, keepSpans: boolean): Item[] {
  if (patterns.length === 1 && isRest(patterns[0]) && !given.items.some(isSpan)) {
    return given.items.slice(given.restFrom);
  }
  // Sized in advance: an array that grows by pushing reserves several times the memory.
  const items: Item[] = new Array(patterns.length);
  let regular = true;
  for (let i = 0; i < patterns.length; i++) {
    const pattern = patterns[i];
    let item: Item;
    if (typeof pattern === "number" || pattern.op === "var" || pattern.op === "..") item = pattern;
    else if (pattern.op !== "%") {
      item = applied(pattern.op, fill(pattern.args, given, false) as Term[], given.source);
    } else if (pattern.index === REST) {
      regular = false;
      continue;
    } else {
      item = given.items[pattern.index] ??
        given.source.fail(
          `%${pattern.index} is used, but there are ${given.items.length} arguments`,
        );
    }
    if (!keepSpans && isSpan(item)) regular = false;
    items[i] = item;
  }
  if (regular) return items;
  const flat: Item[] = [];
  for (const item of items) {
    if (item !== undefined) append(flat, item, keepSpans, given.source);
    else {
      for (let i = given.restFrom; i < given.items.length; i++) {
        append(flat, given.items[i], keepSpans, given.source);
      }
    }
  }
  return flat.slice();
}

export function append(list: Pattern[], item: Item, keepSpans: boolean, source: Source): void {
  if (keepSpans || !isSpan(item)) source.within("terms in a list", list.push(item));
  else {
    source.within("terms in a list", list.length + sizeOf(item.values));
    for (const value of valuesOf(item.values)) list.push(value);
  }
}

/** Why an operator cannot take that many operands, if it cannot. */
export function operandFault(op: Operator, count: number): string | undefined {
  const counts = OPERAND_COUNTS[op];
  if (count >= counts[0] && count <= counts[1]) return undefined;
  const wanted = counts[0] === counts[1] ? counts[0] : `at least ${counts[0]}`;
  return `${op} takes ${wanted} operand${counts[0] === 1 ? "" : "s"}, found ${count}`;
}

/** An operation, or its plain equivalent where `%...` has left it a single operand. */
function applied(op: Operator, args: Term[], source: Source): Term {
  if (args.length === 1) {
    if (op === "add" || op === "mul" || op === "min" || op === "max") return args[0];
    if (op === "and" || op === "or" || op === "xor") return { op: "ne", args: [args[0], 0] };
  }
  const fault = operandFault(op, args.length);
  if (fault) source.fail(fault);
  return op === "pow" ? truncatedPower(args[0], args[1]) : { op, args };
}

export function rangesOf(items: readonly Item[], source: Source): Ranges {
  return unionOf(items.map((item) => {
    if (typeof item === "number") return [item, item];
    return isSpan(item) ? item.values : source.fail("expected integers or intervals");
  }));
}
