/** Reads the items of a FlatZinc file. */

import { UnsupportedError } from "../../model/errors.ts";
import { includes, intersection, type Ranges } from "../../model/ranges.ts";
import { remember } from "../../runtime/remember.ts";
import type { Task } from "../../runtime/task.ts";
import { END, startsInteger } from "../scanner.ts";
import { detached, quoted } from "../source.ts";
import { ExpressionScanner } from "./expressions.ts";
import {
  type Annotation,
  type Call,
  Declaration,
  Float,
  IntSet,
  type Items,
  type Shown,
  type SolveItem,
  type Value,
} from "./items.ts";

const CHARACTERS_PER_STEP = 1 << 16;
const BOOLEAN: Ranges = [0, 1];
const ITEM = "a declaration, a constraint or the solve item";
const NOT_FLAT = "this looks like a MiniZinc model, which minizinc --solver arcwise runs";

interface Type {
  readonly isVariable: boolean;
  readonly base: "int" | "bool" | "float" | "set";
  readonly domain: Ranges | undefined;
}

export function parseFlatZinc(text: string): Task<Items> {
  return new Parser(text).items();
}

class Parser {
  readonly #scanner: ExpressionScanner;
  readonly #predicates: Set<string> = new Set();
  readonly #declarations: Declaration[] = [];
  readonly #calls: Call[] = [];
  readonly #shown: Shown<Value>[] = [];
  /** One copy of each name of a predicate or of a constraint. */
  readonly #words: Map<string, string> = new Map();

  constructor(text: string) {
    this.#scanner = new ExpressionScanner(text);
  }

  *items(): Task<Items> {
    const scanner = this.#scanner;
    let solve: SolveItem | undefined;
    for (let pauseAt = CHARACTERS_PER_STEP; scanner.peek() !== END;) {
      const line = scanner.line();
      const word = this.#word();
      if (word === "constraint") this.#constraint(line);
      else if (word === "predicate") this.#predicate();
      else if (word === "array") this.#array(line);
      else if (word !== "solve") this.#scalar(this.#type(word, ITEM), line);
      else solve = solve ? scanner.fail("there is a second solve item") : this.#solve(line);
      this.#endItem();
      if (scanner.at < pauseAt) continue;
      pauseAt = scanner.at + CHARACTERS_PER_STEP;
      yield;
    }
    scanner.at = scanner.text.trimEnd().length;
    return {
      predicates: this.#predicates,
      declarations: this.#declarations,
      calls: this.#calls,
      shown: this.#shown,
      solve: solve ?? scanner.fail("the file ends without a solve item: is it cut short?"),
    };
  }

  /** A missing semicolon is blamed on the line that lacks it. */
  #endItem(): void {
    const scanner = this.#scanner;
    if (scanner.accept(";")) return;
    const before = scanner.text.slice(0, scanner.at).trimEnd().length;
    if (scanner.source.linesBetween(before, scanner.at) === 0) scanner.expected('";"');
    scanner.source.fail('expected ";" at the end of the line', before);
  }

  /** The next word, or nothing where a range or a set stands for a type. */
  #word(): string {
    const code = this.#scanner.peek();
    return startsInteger(code) || code === 123 ? "" : this.#scanner.name(ITEM);
  }

  #shared(text: string): string {
    return this.#words.get(text) ?? remember(this.#words, text, () => detached(text));
  }

  #predicate(): void {
    const scanner = this.#scanner;
    this.#predicates.add(scanner.name("the name of a predicate"));
    scanner.expect("(");
    while (!scanner.accept(")")) {
      if (scanner.peek() === END || scanner.peek() === 59) scanner.expected('")"');
      scanner.at++;
    }
  }

  #type(word: string, what: string = "a type"): Type {
    const scanner: ExpressionScanner = this.#scanner;
    const isVariable = word === "var";
    if (isVariable) word = this.#word();
    if (word === "int" || word === "float") return { isVariable, base: word, domain: undefined };
    if (word === "bool") return { isVariable, base: word, domain: BOOLEAN };
    if (word === "set") {
      scanner.expect("of");
      if (this.#word() === "") scanner.expression();
      return { isVariable, base: word, domain: undefined };
    }
    if (word === "include" || word === "output" || word === "enum") scanner.fail(NOT_FLAT);
    if (word !== "") {
      scanner.fail(`expected ${isVariable ? "a type" : what}, found ${quoted(word)}`);
    }
    const domain = scanner.expression();
    if (domain instanceof IntSet) return { isVariable, base: "int", domain: domain.ranges };
    if (domain instanceof Float) return { isVariable, base: "float", domain: undefined };
    scanner.fail(`expected a range or a set as the type, found ${domain}`);
  }

  /** Reads `: name`, which must be new. */
  #newName(): string {
    const scanner = this.#scanner;
    scanner.expect(":");
    if (startsInteger(scanner.peek())) scanner.expected("a name");
    const name = scanner.name();
    if (scanner.names.get(name) !== undefined) scanner.fail(`${quoted(name)} is declared twice`);
    return name;
  }

  #scalar(type: Type, line: number): void {
    const scanner = this.#scanner;
    const name = this.#newName();
    const annotations = scanner.annotations();
    const given = scanner.accept("=") ? this.#fitting(scanner.expression(), type, name) : undefined;
    const isNumber = type.isVariable && (type.base === "int" || type.base === "bool");
    const value = isNumber || given === undefined ? this.#declare(name, type, line) : given;
    scanner.names.set(name, value);
    if (value instanceof Declaration) {
      value.hidden = annotations.some(({ name }) => name === "var_is_introduced");
      if (given !== undefined) this.#state("int_eq", [given, value], line);
    }
    if (annotations.some(({ name }) => name === "output_var")) {
      this.#show(name, type, undefined, [value]);
    }
  }

  #array(line: number): void {
    const scanner: ExpressionScanner = this.#scanner;
    scanner.expect("[");
    if (scanner.integer("an index set 1..n") !== 1) scanner.fail("an array's first index is 1");
    scanner.expect("..");
    const length = Math.max(0, scanner.integer("the last index"));
    scanner.source.within("terms in a list", length, scanner.at);
    scanner.expect("]");
    scanner.expect("of");
    const type = this.#type(this.#word());
    const name = this.#newName();
    const annotations = scanner.annotations();
    const cells = scanner.accept("=")
      ? scanner.expression()
      : Array.from({ length }, (_, i) => this.#declare(`${name}[${i + 1}]`, type, line));
    if (!Array.isArray(cells)) scanner.fail(`${name} is an array, and its value is none`);
    if (cells.length !== length) {
      scanner.fail(`${name} is declared with ${length} elements, and given ${cells.length}`);
    }
    for (const cell of cells) this.#restrict(this.#fitting(cell, type, name), type, line);
    scanner.names.set(name, cells);
    const output = annotations.find(({ name }) => name === "output_array");
    if (output) this.#show(name, type, this.#indices(output, length), cells);
  }

  #declare(name: string, { isVariable, base, domain }: Type, line: number): Declaration {
    const scanner = this.#scanner;
    if (!isVariable) scanner.fail(`the parameter ${name} has no value`);
    if (base === "float") throw new UnsupportedError(`float variables (${name}, line ${line})`);
    if (base === "set") {
      throw new UnsupportedError(
        `set variables (${name}, line ${line}); minizinc --solver arcwise turns them into Booleans`,
      );
    }
    const declaration = new Declaration(name, base === "bool", domain, line);
    scanner.source.within("variables", this.#declarations.push(declaration), scanner.at);
    return declaration;
  }

  #fitting(value: Value, { isVariable, base }: Type, name: string): Value {
    const fits = value instanceof Declaration
      ? isVariable && base === (value.isBoolean ? "bool" : "int")
      : typeof value === "number"
      ? base === "bool" ? value === 0 || value === 1 : base !== "set"
      : value instanceof Float
      ? base === "float" || base === "set"
      : value instanceof IntSet && base === "set";
    if (!fits) this.#scanner.fail(`${name} has the type ${base}, and is given a value of another`);
    if (value === Infinity || value === -Infinity) {
      this.#scanner.fail(`${name} is given a value past the limit of ±(2^53 - 1) on integers`);
    }
    return value;
  }

  /** The domain in an array's type holds for each of its elements. */
  #restrict(cell: Value, { base, domain }: Type, line: number): void {
    if (base !== "int" || !domain) return;
    if (cell instanceof Declaration) {
      if (cell.domain !== domain) cell.domain = intersection(cell.domain ?? domain, domain);
    } else if (!includes(domain, cell as number)) {
      this.#state("set_in", [cell, new IntSet(domain)], line);
    }
  }

  #indices({ args: [sets] }: Annotation, length: number): [number, number][] {
    const indices = (Array.isArray(sets) ? sets : []).map((set): [number, number] => {
      const isRange = set instanceof IntSet && set.ranges.length <= 2;
      return isRange ? [set.ranges[0] ?? 1, set.ranges[1] ?? 0] : [NaN, NaN];
    });
    const size = indices.reduce((size, [low, high]) => size * (high - low + 1), 1);
    if (indices.length > 0 && size === length) return indices;
    return this.#scanner.fail(`output_array needs ranges that span the ${length} elements`);
  }

  #show(name: string, type: Type, indices: Shown<Value>["indices"], cells: readonly Value[]): void {
    if (cells.some((cell) => cell instanceof Float)) {
      throw new UnsupportedError(`float variables (${name}, line ${this.#scanner.line()})`);
    }
    this.#shown.push({ name: detached(name), isBoolean: type.base === "bool", indices, cells });
  }

  #constraint(line: number): void {
    const scanner = this.#scanner;
    const name = this.#shared(scanner.name("the name of a predicate"));
    if (scanner.peek() !== 40) scanner.fail(`expected "(" after ${quoted(name)}: ${NOT_FLAT}`);
    this.#state(name, scanner.list(")"), line, scanner.annotations());
  }

  #state(name: string, args: Value[], line: number, annotations: readonly Annotation[] = []): void {
    let defines: Declaration | undefined;
    let note: string | undefined;
    for (const { name, args: [first] } of annotations) {
      if (name === "defines_var" && first instanceof Declaration) defines = first;
      else if (typeof first !== "string") continue;
      else if (name.endsWith("constraint_name")) note = this.#shared(first);
      else if (name.endsWith("expression_name")) note ??= this.#shared(first);
    }
    const origin = note === undefined ? { line } : { line, note };
    const count = this.#calls.push({ name, args, origin, defines });
    this.#scanner.source.within("constraints", count, this.#scanner.at);
  }

  #solve(line: number): SolveItem {
    const scanner: ExpressionScanner = this.#scanner;
    const annotations = scanner.annotations();
    const goal = scanner.name("satisfy, minimize or maximize");
    if (goal === "satisfy") return { goal, objective: 0, annotations, line };
    if (goal !== "minimize" && goal !== "maximize") {
      scanner.fail(`expected satisfy, minimize or maximize, found ${quoted(goal)}`);
    }
    const objective = scanner.expression();
    if (objective instanceof Float) throw new UnsupportedError(`a float objective (line ${line})`);
    if (objective instanceof Declaration || Number.isSafeInteger(objective)) {
      return { goal, objective: objective as Declaration | number, annotations, line };
    }
    scanner.fail("the objective must be a variable or an integer");
  }
}
