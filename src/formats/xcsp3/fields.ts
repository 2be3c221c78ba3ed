/** Gives the readers of constraints their fields, with parameters filled in. */

import type { Condition } from "../../model/constraint.ts";
import { type Ranges, valuesOf } from "../../model/ranges.ts";
import type { Term } from "../../model/term.ts";
import { termText } from "../../model/term_text.ts";
import { END } from "../scanner.ts";
import { quoted } from "../source.ts";
import type { XmlElement } from "../xml.ts";
import { conditionOf, type ConditionPattern, scanCondition } from "./condition.ts";
import type { Names } from "./names.ts";
import {
  type Arguments,
  fill,
  isSpan,
  type Item,
  type Pattern,
  rangesOf,
  REST,
} from "./template.ts";
import { type Dialect, TermScanner } from "./term_scanner.ts";

/** A child by name, or the child itself. */
type Field = string | XmlElement;

/** Parameters that stand for a part of a token, or for a whole matrix. */
const TEXTUAL = /%\d+(\.\.|x)|(\.\.|[\d*]x|\[)%/;

/**
 * The children of one constraint's element, as values. In a group, each child is parsed once and
 * filled in for each `given`; a child without parameters gives the very same array every time.
 */
export class Fields {
  given: Arguments | undefined;
  /** Only a template has it. */
  #parsed: Map<XmlElement, { value: unknown; open: boolean }> | undefined;

  constructor(readonly element: XmlElement, readonly names: Names) {}

  has(name: string): boolean {
    return this.element.child(name) !== undefined;
  }

  /** A lone `<list>` or `<function>` may be left out, and the element then stands for it. */
  node(field: Field): XmlElement {
    if (typeof field !== "string") return field;
    const { element } = this;
    const implied = (field === "list" || field === "function") && !this.has(field) &&
      (element.children.length === 0 || element.text.trim() !== "");
    return implied ? element : element.required(field);
  }

  /** A list of terms, which must have `length` of them if that is given. */
  terms(field: Field, length?: number): readonly Term[] {
    return this.items(field, {}, length) as readonly Term[];
  }

  items(field: Field, dialect: Dialect, length?: number): readonly Item[] {
    const node = this.node(field);
    const { value, open } = this.#parse(node, dialect, scanList);
    const items = this.#filled(value, open, dialect.spans === true);
    if (length !== undefined && items.length !== length) {
      this.fail(node, `<${node.name}> has ${items.length} items, where ${length} are needed`);
    }
    return items;
  }

  term(field: Field): Term {
    return this.terms(field, 1)[0];
  }

  /** The one term that an attribute of the constraint gives. */
  attributeTerm(attribute: string): Term {
    const { element, names, given } = this;
    const text = element.attribute(attribute);
    const patterns = new TermScanner(element, names, { grouped: !!given }, text).list();
    const items = given ? fill(patterns, given, false) : patterns;
    return items.length === 1 ? items[0] as Term : element.fail(`${attribute} takes one variable`);
  }

  integers(field: Field, length?: number): readonly number[] {
    return this.asIntegers(field, this.terms(field, length));
  }

  asIntegers(field: Field, terms: readonly Term[]): readonly number[] {
    const other = terms.find((term) => typeof term !== "number");
    if (other === undefined) return terms as readonly number[];
    this.fail(field, `expected an integer, found ${quoted(termText(other))}`);
  }

  ranges(field: Field): Ranges {
    return rangesOf(this.items(field, { spans: true }), this.node(field));
  }

  /** The rows of a matrix, whose holes are `undefined`. */
  matrixWithHoles(field: Field): readonly (readonly (Term | undefined)[])[] {
    const node = this.node(field);
    if (this.given && !this.given.words && node.text.trim() === "%...") {
      return new TermScanner(this.given.source, this.names, {}).matrix() as Term[][];
    }
    const { value, open } = this.#parse(node, {}, (scanner) => scanner.matrix());
    if (!open) return value as Term[][];
    const rows = value.map((row) => this.#filled(row as Pattern[], true, false) as Term[]);
    if (rows.some((row) => row.length !== rows[0].length)) {
      this.fail(node, "the rows differ in length");
    }
    return rows;
  }

  matrix(field: Field): readonly (readonly Term[])[] {
    const rows = this.matrixWithHoles(field);
    if (rows.some((row) => row.includes(undefined))) this.fail(field, "a cell has no domain");
    return rows as Term[][];
  }

  condition(field: Field = "condition"): Condition {
    const conditions = this.conditions(field);
    return conditions.length === 1 ? conditions[0] : this.fail(field, "expected one condition");
  }

  conditions(field: Field): Condition[] {
    const node = this.node(field);
    const { value, open } = this.#parse(node, { spans: true }, scanConditions);
    return value.map(({ op, operands }) =>
      conditionOf(op, this.#filled(operands, open, true), node)
    );
  }

  /** The text of a child, with any parameters written out. */
  text(field: Field): string {
    const { text } = this.node(field);
    const { given } = this;
    if (!given || !text.includes("%")) return text;
    const written = (item: Item): string => {
      if (!isSpan(item)) return termText(item);
      return item.values.length === 2 ? item.values.join("..") : `{${valuesOf(item.values)}}`;
    };
    return text.replace(/%(\d+|\.\.\.)/g, (_, index: string) => {
      const { words, restFrom, source } = given;
      if (words && index === "...") return words.slice(restFrom).join(" ");
      if (words) {
        return words[Number(index)] ??
          source.fail(`%${index} is used, but there are ${words.length} arguments`);
      }
      const pattern: Pattern = { op: "%", index: index === "..." ? REST : Number(index) };
      return fill([pattern], given, true).map(written).join(" ");
    });
  }

  /** One of some words, from an attribute, or `fallback` without it. */
  choice<Word extends string>(
    field: Field,
    attribute: string,
    words: readonly Word[],
    fallback: Word,
  ): Word {
    const found = this.node(field).attributes[attribute]?.trim() ?? fallback;
    return words.find((word) => word === found) ??
      this.fail(field, `${attribute} must be one of ${words.join(", ")}, found ${quoted(found)}`);
  }

  flag(field: Field, attribute: string, fallback: boolean): boolean {
    return this.choice(field, attribute, ["true", "false"], `${fallback}`) === "true";
  }

  /** An integer attribute, or `fallback` without it. */
  number(field: Field, attribute: string, fallback: number): number {
    const found = this.node(field).attributes[attribute]?.trim();
    if (found === undefined) return fallback;
    if (/^[+-]?\d{1,9}$/.test(found)) return Number(found) + 0;
    this.fail(field, `${attribute} must be an integer of at most 9 digits, found ${quoted(found)}`);
  }

  /** Blames the arguments where the child has parameters, and else the child. */
  fail(field: Field, reason: string): never {
    const node = this.node(field);
    return (this.given && node.text.includes("%") ? this.given.source : node).fail(reason);
  }

  #parse<Value>(
    node: XmlElement,
    dialect: Dialect,
    scan: (scanner: TermScanner) => Value,
  ): { value: Value; open: boolean } {
    if (!this.given) {
      return { value: scan(new TermScanner(node, this.names, dialect)), open: false };
    }
    const known = (this.#parsed ??= new Map()).get(node);
    // Nested operations take memory at each filling, roughly as their text is long.
    if (known?.open) this.names.expanded += node.text.length >> 1;
    if (known) return known as { value: Value; open: boolean };
    const textual = this.given.words ? node.text.includes("%") : TEXTUAL.test(node.text);
    const text = textual ? this.text(node) : node.text;
    const scanner = new TermScanner(node, this.names, { ...dialect, grouped: true }, text);
    const parsed = { value: scan(scanner), open: scanner.parameters > 0 };
    if (!textual) this.#parsed.set(node, parsed);
    return parsed;
  }

  #filled(patterns: readonly Pattern[], open: boolean, keepSpans: boolean): readonly Item[] {
    if (!open) return patterns as readonly Item[];
    const items = fill(patterns, this.given!, keepSpans);
    this.given!.source.within("terms", this.names.expanded += items.length);
    return items;
  }
}

function scanList(scanner: TermScanner): Pattern[] {
  return scanner.list().slice();
}

function scanConditions(scanner: TermScanner): ConditionPattern[] {
  const conditions: ConditionPattern[] = [];
  while (scanner.peek() !== END) conditions.push(scanCondition(scanner));
  return conditions;
}
