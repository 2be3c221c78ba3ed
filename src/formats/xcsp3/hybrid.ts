/** Hybrid and compressed tables, whose cells are conditions. Each is read as a disjunction of rows. */

import type { Comparison, Constraint } from "../../model/constraint.ts";
import { fromIntervals, interval, type Ranges } from "../../model/ranges.ts";
import { operation, type Term } from "../../model/term.ts";
import { meets } from "../condition.ts";
import { allOf, anyOf } from "../folds.ts";
import { END, Scanner, startsInteger } from "../scanner.ts";
import type { Source } from "../source.ts";

const COMPARISONS: Readonly<Record<string, Comparison>> = {
  "=": "eq",
  "≠": "ne",
  "≤": "le",
  "≥": "ge",
  "<": "lt",
  "﹤": "lt",
  ">": "gt",
  "﹥": "gt",
};
const COMPLEMENTS = ["∁", "¬"];

/** Reads rows such as `(≥2,*,{1,3})(c1+1,∁2..4,0)`, where `c1` is the list's second term. */
export function readHybrid(
  source: Source,
  text: string,
  list: readonly Term[],
  supports: boolean,
  symbols: ReadonlyMap<string, number>,
): Constraint {
  // The scanner takes a sign that touches an integer for a slip, as in the domain "1-3".
  const scanner = new RowScanner(source, text.replace(/(?<=\d)(?=[+-])/g, " "), list, symbols);
  const rows: Term[] = [];
  while (scanner.peek() !== END) rows.push(scanner.row());
  return { kind: "intension", predicate: supports ? anyOf(rows) : operation("not", anyOf(rows)) };
}

class RowScanner extends Scanner {
  constructor(
    source: Source,
    text: string,
    private readonly list: readonly Term[],
    private readonly symbols: ReadonlyMap<string, number>,
  ) {
    super(source, text);
  }

  row(): Term {
    const { list } = this;
    const tests: Term[] = [];
    let count = 0;
    this.expect("(");
    do {
      const term = list[count++] ?? this.fail(`a tuple has more than ${list.length} values`);
      if (!this.accept("*")) tests.push(this.#test(term));
    } while (this.accept(","));
    if (!this.accept(")")) this.expected('"," or ")"');
    if (count < list.length) {
      this.fail(`a tuple has ${count} values, but its list has ${list.length}`);
    }
    return allOf(tests);
  }

  #test(term: Term): Term {
    if (COMPLEMENTS.some((sign) => this.accept(sign))) {
      return meets(term, { op: "notin", values: this.#set() });
    }
    if (this.peek() === 123 || /^[+-]?\d+\.\./.test(this.text.slice(this.at, this.at + 20))) {
      return meets(term, { op: "in", values: this.#set() });
    }
    const sign = Object.keys(COMPARISONS).find((each) => this.accept(each)) ?? "=";
    let operand = this.#operand();
    if (this.accept("+")) operand = operation("add", operand, this.#operand());
    else if (this.accept("-")) operand = operation("sub", operand, this.#operand());
    return operation(COMPARISONS[sign], term, operand);
  }

  #set(): Ranges {
    if (!this.accept("{")) return interval(...this.#span());
    const spans: [number, number][] = [];
    if (this.accept("}")) return [];
    do spans.push(this.#span()); while (this.accept(","));
    this.expect("}");
    return fromIntervals(spans);
  }

  #span(): [number, number] {
    if (startsInteger(this.peek())) {
      const low = this.integer();
      return [low, this.accept("..") ? this.integer() : low];
    }
    const name = this.name("a value");
    const value = this.symbols.get(name) ?? this.fail(`unknown symbol "${name}"`);
    return [value, value];
  }

  #operand(): Term {
    if (startsInteger(this.peek())) return this.integer();
    const name = this.accept("%") ? `c${this.integer("a column")}` : this.name("a value");
    return this.symbols.get(name) ?? this.list[Number(/^c(\d+)$/.exec(name)?.[1])] ??
      this.fail(`"${name}" is no value, and no column from c0 to c${this.list.length - 1}`);
  }
}
