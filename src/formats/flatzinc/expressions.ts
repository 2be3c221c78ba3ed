/** Reads FlatZinc's expressions and annotations. */

import { fromValues, interval } from "../../model/ranges.ts";
import { remember } from "../../runtime/remember.ts";
import { END, Scanner, startsInteger } from "../scanner.ts";
import { PlainText, quoted } from "../source.ts";
import { Annotation, Float, IntSet, type Value } from "./items.ts";
import { Names } from "./names.ts";

const [QUOTE, PERCENT, OPEN, MINUS, DOT, SLASH, COLON, BRACKET, BRACE] = Array.from(
  '"%(-./:[{',
  (character) => character.charCodeAt(0),
);
const NUMBER = /[+-]?(?:0x[\da-f]+|0o[0-7]+|infinity|\d+(\.\d+)?(e[+-]?\d+)?)(?!\w|\.(?!\.))/iy;
const STRING = /"[^"\\\r\n]*(?:\\.[^"\\\r\n]*)*"/y;
const LINE_END = /[\r\n]|$/g;
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t" };
const NONE: readonly never[] = [];

export class ExpressionScanner extends Scanner {
  readonly names: Names = new Names();
  readonly #intervals: Map<string, IntSet> = new Map();
  #line: number = 1;
  #counted: number = 0;

  constructor(text: string) {
    super(new PlainText(text));
  }

  /** Skips comments too. */
  override peek(): number {
    for (;;) {
      const code = super.peek();
      if (code === PERCENT) {
        LINE_END.lastIndex = this.at;
        this.at = LINE_END.exec(this.text)!.index;
      } else if (code === SLASH && this.text[this.at + 1] === "*") {
        const end = this.text.indexOf("*/", this.at + 2);
        if (end < 0) this.fail("this comment never ends");
        this.at = end + 2;
      } else return code;
    }
  }

  /** The line that the scanner is on. All calls together take one pass over the text. */
  line(): number {
    this.#line += this.source.linesBetween(this.#counted, this.at);
    this.#counted = this.at;
    return this.#line;
  }

  /** In an annotation, a name that is not declared is an annotation too. */
  expression(inAnnotation: boolean = false, depth: number = 0): Value {
    const code = this.peek();
    if (startsInteger(code)) return this.#numberOrRange();
    if (code === BRACKET) return this.list("]", inAnnotation, depth);
    if (code === BRACE) return this.#set(depth);
    if (code === QUOTE) return this.#string();
    const start = this.at;
    const name = this.name("an expression");
    const value = this.names.get(name);
    if (inAnnotation && (value === undefined || this.peek() === OPEN)) {
      return this.#annotation(name, depth);
    }
    if (value === undefined) this.source.fail(`${quoted(name)} is not declared`, start);
    return this.touching() === BRACKET && Array.isArray(value) ? this.#cell(name, value) : value;
  }

  /** The expressions from the opening bracket, which comes next, to `close`. */
  list(close: string, inAnnotation: boolean = false, depth: number = 0): Value[] {
    this.source.within("levels of brackets", depth + 1, this.at++);
    const values: Value[] = [];
    while (!this.accept(close)) {
      values.push(this.expression(inAnnotation, depth + 1));
      if (this.accept(",")) continue;
      if (!this.accept(close)) this.expected(`"," or "${close}"`);
      break;
    }
    this.source.within("terms in a list", values.length, this.at);
    return values;
  }

  annotations(): readonly Annotation[] {
    if (this.peek() !== COLON) return NONE;
    const annotations: Annotation[] = [];
    while (this.accept("::")) {
      annotations.push(
        this.peek() === QUOTE
          ? new Annotation("mzn_constraint_name", [this.#string()])
          : this.#annotation(this.name("an annotation"), 0),
      );
    }
    return annotations;
  }

  #annotation(name: string, depth: number): Annotation {
    return new Annotation(name, this.peek() === OPEN ? this.list(")", true, depth) : NONE);
  }

  #cell(name: string, array: readonly Value[]): Value {
    this.at++;
    const index = this.integer("an index");
    this.expect("]");
    return array[index - 1] ??
      this.fail(`the index ${index} is outside ${name}, which has ${array.length} elements`);
  }

  #numberOrRange(): Value {
    const low = this.#number();
    if (this.peek() !== DOT) return low;
    this.expect("..");
    this.peek();
    const high = this.#number();
    if (low instanceof Float || high instanceof Float) return new Float(NaN);
    return remember(this.#intervals, `${low} ${high}`, () => new IntSet(interval(low, high)));
  }

  /** An integer beyond 2^53 is infinite, which only the end of a range may be. */
  #number(): number | Float {
    const { text, at: start } = this;
    const first = text.charCodeAt(start) === MINUS ? start + 1 : start;
    let [at, value] = [first, 0];
    let code = END;
    while ((code = text.charCodeAt(at)) >= 48 && code <= 57) {
      value = 10 * value + (code - 48);
      at++;
    }
    // Punctuation below the letters, and the closing brackets, end a plain integer.
    if (at === first || !(code < 65 && code !== DOT || code === 93 || code === 125)) {
      NUMBER.lastIndex = start;
      const [token, fraction, exponent] = NUMBER.exec(text) ?? this.expected("a number");
      at = NUMBER.lastIndex;
      value = /y$/i.test(token) ? Infinity : Number(token.replace(/^[+-]/, ""));
      if (fraction || exponent) {
        this.at = at;
        return new Float(Number(token));
      }
    }
    this.at = at;
    if (value > Number.MAX_SAFE_INTEGER) value = Infinity;
    return first > start ? 0 - value : value;
  }

  #set(depth: number): IntSet | Float {
    const members = this.list("}", false, depth);
    if (members.some((member) => member instanceof Float)) return new Float(NaN);
    if (!members.every(Number.isSafeInteger)) this.fail("a set holds only integers");
    return new IntSet(fromValues(members as number[]));
  }

  #string(): string {
    STRING.lastIndex = this.at;
    const [token] = STRING.exec(this.text) ?? this.fail("this string never ends");
    this.at = STRING.lastIndex;
    return token.slice(1, -1).replace(/\\(.)/g, (_, letter) => ESCAPES[letter] ?? letter);
  }
}
