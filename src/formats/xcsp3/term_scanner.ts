/** Reads the lists, tuples and expressions in the text of an element. */

import { UnsupportedError } from "../../model/errors.ts";
import { MAX_DEPTH, OPERAND_COUNTS, type Operator, type Term } from "../../model/term.ts";
import { truncatedPower } from "../power.ts";
import { END, Scanner, startsInteger } from "../scanner.ts";
import { quoted, type Source } from "../source.ts";
import { cellName, type Names, scanIndices, type VariableArray } from "./names.ts";
import { scanPlainItems } from "./plain_items.ts";
import {
  append,
  isRest,
  type Item,
  operandFault,
  type Pattern,
  rangesOf,
  REST,
} from "./template.ts";

/** Maps a name cut from the text to the one shared string. */
const OPERATORS = new Map(Object.keys(OPERAND_COUNTS).map((op) => [op, op as Operator]));

const OTHER_OPERATORS =
  /^(card|union|inter|s?diff|hull|djoint|su[bp]se[tq]|convex|fdiv|fmod|sqrt|nroot|exp|ln|log|a?(sin|cos|tan)h?)$/;

/** What a list may hold besides terms. */
export interface Dialect {
  /** A group's template or arguments. The two nest, so each gets half the depth. */
  readonly grouped?: boolean;
  /** `a..b` stays one item. */
  readonly spans?: boolean;
  /** `{a,b}` is one item. */
  readonly sets?: boolean;
  /** `*` is read as NaN, and so is a hole in a slice if `holes`. */
  readonly stars?: boolean;
  readonly holes?: boolean;
}

/** Reads lists of variables, integers, symbols, expressions and parameters. */
export class TermScanner extends Scanner {
  /** How many parameters were read. */
  parameters: number = 0;

  constructor(
    source: Source,
    private readonly names: Names,
    private readonly dialect: Dialect,
    text?: string,
  ) {
    super(source, text);
  }

  /** The items up to the end of the text. */
  list(): Pattern[] {
    const items: Pattern[] = [];
    const padded = this.text.endsWith(" ") ? this.text : `${this.text} `;
    for (;;) {
      this.at = scanPlainItems(padded, this.at, this.names, items);
      if (this.peek() === END) return items;
      this.#item(items, 0);
    }
  }

  /** The items of `(a,b,…)`, or of what other brackets enclose. */
  tuple(open: string = "(", close: string = ")"): Pattern[] {
    this.expect(open);
    return this.#separated([], 0, close);
  }

  /** The rows of `(a,b)(c,d)` or of a two-dimensional slice, whose holes are `undefined`. */
  matrix(): (Pattern | undefined)[][] {
    const rows: (Pattern | undefined)[][] = [];
    while (this.peek() === 40) rows.push(this.tuple());
    if (rows.length === 0) {
      const array = this.names.arrays.get(this.name("a matrix"));
      const slice = array && scanIndices(this, array);
      if (typeof slice !== "object" || slice.extents.length !== 2) {
        this.fail("expected a matrix: tuples, or a slice of an array with two dimensions");
      }
      this.#expand(0, slice.positions.length);
      for (let from = 0, width = slice.extents[1]; from < slice.positions.length; from += width) {
        rows.push(slice.positions.slice(from, from + width).map((cell) => array!.cells[cell]));
      }
    }
    this.expectEnd();
    if (rows.some((row) => row.length !== rows[0].length)) this.fail("the rows differ in length");
    return rows;
  }

  #separated(items: Pattern[], depth: number, close: string): Pattern[] {
    if (this.accept(close)) return items;
    do this.#item(items, depth); while (this.accept(","));
    if (!this.accept(close)) this.expected(`"," or "${close}"`);
    return items;
  }

  #item(items: Pattern[], depth: number): void {
    const code = this.peek();
    if (startsInteger(code)) this.#integers(items, this.integer(), depth);
    else if (code === 42 && this.dialect.stars && this.accept("*")) this.#integers(items, NaN, 0);
    else if (depth === 0 && this.dialect.sets && (this.accept("{") || this.accept("set("))) {
      const members = this.#separated([], 1, code === 123 ? "}" : ")");
      items.push({ op: "..", values: rangesOf(members as Item[], this.source) });
    } else if (code === 37) {
      if (!this.dialect.grouped) this.fail("a parameter (%) stands outside a group's template");
      this.at++;
      this.parameters++;
      const index = this.accept("...") ? REST : Math.abs(this.integer("a parameter's number"));
      items.push({ op: "%", index });
    } else {
      const name = this.name("a variable, an integer or an expression");
      const array = this.touching() === 91 ? this.names.arrays.get(name) : undefined;
      if (array) this.#cells(items, array);
      else if (this.touching() === 40 || this.peek() === 40) {
        items.push(this.#call(name, depth + 1));
      } else items.push(this.#scalar(name));
    }
  }

  #integers(items: Pattern[], value: number, depth: number): void {
    const next = this.touching();
    if (next === 120) {
      this.at++;
      const count = this.integer("a number of repetitions");
      this.#expand(items.length, count);
      for (let i = 0; i < count; i++) items.push(value);
    } else if (next === 46 && !Number.isNaN(value)) {
      this.expect("..");
      const high = this.integer();
      if (high < value) this.fail(`the interval ${value}..${high} is empty`);
      const kept = depth === 0 && this.dialect.spans === true;
      if (!kept) this.#expand(items.length, high - value + 1);
      append(items, { op: "..", values: [value, high] }, kept, this.source);
    } else items.push(value);
  }

  #cells(items: Pattern[], array: VariableArray): void {
    this.names.latestArray = array;
    const found = scanIndices(this, array);
    if (typeof found === "number") {
      items.push(array.cells[found] ?? this.fail(`${cellName(array, found)} has no domain`));
      return;
    }
    this.#expand(items.length, found.positions.length);
    for (const position of found.positions) {
      const cell = array.cells[position];
      if (cell || this.dialect.holes) items.push(cell ?? NaN);
    }
  }

  #scalar(name: string): Pattern {
    const found = this.names.scalars.get(name) ?? this.names.symbols.get(name);
    if (typeof found === "object" && found.op === "%") this.parameters++;
    if (found !== undefined) return found;
    if (name === "true" || name === "false") return +(name === "true");
    this.at -= name.length;
    if (this.names.arrays.has(name)) this.fail(`${name} is an array, and needs indices`);
    this.fail(`unknown variable ${quoted(name)}`);
  }

  #call(name: string, depth: number): Pattern {
    const op = OPERATORS.get(name);
    if (!op) {
      if (OTHER_OPERATORS.test(name)) throw new UnsupportedError(`the operator ${name}`);
      this.fail(`unknown operator ${quoted(name)}`);
    }
    const maxDepth = this.dialect.grouped ? MAX_DEPTH / 2 : MAX_DEPTH;
    if (depth > maxDepth) this.fail(`past the limit of ${maxDepth} nested operators`);
    this.at++;
    const args: Pattern[] = [];
    const { parameters } = this;
    if (op === "in" || op === "notin") {
      this.#item(args, depth);
      if (args.length !== 1) this.fail(`${op} tests one term`);
      this.expect(",");
      if (this.accept("set(")) this.#separated(args, depth, ")");
      else if (this.accept("{")) this.#separated(args, depth, "}");
      else this.#item(args, depth);
      this.expect(")");
    } else this.#separated(args, depth, ")");
    const fault = operandFault(op, args.length);
    if (fault && !args.some(isRest)) this.fail(fault);
    // A power with parameters is made when they are filled in.
    if (op === "pow" && this.parameters === parameters) {
      return truncatedPower(args[0] as Term, args[1] as Term);
    }
    return { op, args: args.slice() };
  }

  /** Accounts for `count` more items in a list of `length`. */
  #expand(length: number, count: number): void {
    if (count < 0) this.fail("a number of repetitions cannot be negative");
    this.source.within("terms in a list", length + count, this.at);
    this.source.within("terms", this.names.expanded += count, this.at);
  }
}
