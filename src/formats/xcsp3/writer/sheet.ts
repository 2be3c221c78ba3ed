/** Collects the elements of a file, and the variables that they add. */

import type { Condition } from "../../../model/constraint.ts";
import { UnsupportedError } from "../../../model/errors.ts";
import type { Instance } from "../../../model/instance.ts";
import {
  difference,
  intersection,
  interval,
  MAX_VALUE,
  type Ranges,
  valuesOf,
} from "../../../model/ranges.ts";
import {
  isVariable,
  MAX_DEPTH,
  type Operation,
  operation,
  type Term,
  type Variable,
} from "../../../model/term.ts";
import { termText } from "../../../model/term_text.ts";
import { remember } from "../../../runtime/remember.ts";
import { quoted } from "../../source.ts";
import { Naming, PORTABLE_NAME } from "../naming.ts";
import { boundsOf, isConnective, isPartial, isTest } from "../../../model/term_bounds.ts";
import { block, indented, rangesText, setText, tag, tuples } from "./markup.ts";
import { comparesSymbols, keepsSymbols } from "./symbols.ts";

const SAFE_INTEGERS = interval(Number.MIN_SAFE_INTEGER, Number.MAX_SAFE_INTEGER);

/** Whole lines: a finished text, or a generator of one that is too large to hold. */
export type Piece = string | Iterable<string>;

/**
 * The constraints of a file as they are written. Where XCSP3 takes only a variable and the model
 * has another term, the sheet adds a variable that equals the term, so solutions correspond one
 * to one.
 */
export class Sheet {
  readonly naming: Naming;
  /** The symbols, if symbolic variables are written as such. */
  readonly symbols: readonly string[] | undefined;
  /** One element each. */
  readonly pieces: Piece[] = [];
  /** The variables that the written constraints name. */
  readonly mentioned: Set<Variable> = new Set();
  /** Set by a constraint that nothing satisfies, and that XCSP3 has no form for. */
  unsatisfiable: boolean = false;
  /** The values that each variable may take, by id. */
  readonly domains: Ranges[];
  /** The domain with which each is declared, which may be larger. */
  readonly declared: Ranges[];
  readonly #standIns: Map<Term, Variable> = new Map();
  /** The latest expressions, which have one shape and become one group. */
  #run: { template: string; rows: string[][] } = { template: "", rows: [] };
  /** While an element is captured, the definitions of its stand-ins, which must stay outside it. */
  #postponed: Term[] | undefined;

  constructor(instance: Instance, domains?: readonly Ranges[]) {
    this.naming = new Naming(instance, PORTABLE_NAME);
    this.symbols = keepsSymbols(instance, this.naming) ? instance.symbols : undefined;
    this.domains = instance.variables.map(({ id, domain }) => domains?.[id] ?? domain);
    this.declared = [...this.domains];
  }

  /** Adds one constraint's element, or a generator of whole lines. */
  add(piece: Piece): void {
    this.flush();
    this.pieces.push(typeof piece === "string" ? indented(piece, 2) : piece);
  }

  intension(predicate: Term): void {
    const row: string[] = [];
    const numbers = new Map<Variable, string>();
    const template = this.#expression(asTest(predicate), (leaf) => {
      if (typeof leaf === "number") return `%${row.push(String(leaf)) - 1}`;
      return remember(numbers, leaf, () => `%${row.push(this.name(leaf)) - 1}`);
    });
    if (template !== this.#run.template) this.flush();
    this.#run.template = template;
    this.#run.rows.push(row);
    if (this.#postponed) this.flush();
  }

  /** What `write` adds, taken off the sheet as one element, to stand inside another. */
  capture(write: () => void): string {
    this.flush();
    const { unsatisfiable, pieces } = this;
    const from = pieces.length;
    const isOutermost = !this.#postponed;
    const definitions = this.#postponed ??= [];
    this.unsatisfiable = false;
    write();
    if (this.unsatisfiable || pieces.length === from) {
      pieces.length = from;
      this.intension({ op: "eq", args: [this.variable(1), this.unsatisfiable ? 0 : 1] });
    }
    const elements = pieces.splice(from).map((piece) =>
      (typeof piece === "string" ? piece : [...piece].join("")).replace(/^ {4}/gm, "").trimEnd()
    );
    this.unsatisfiable = unsatisfiable;
    if (isOutermost) {
      this.#postponed = undefined;
      for (const definition of definitions) this.intension(definition);
    }
    return elements.length === 1 ? elements[0] : block("and", elements.join("\n"));
  }

  /** What is left of a constraint that holds whenever its terms have a value. */
  requireDefined(terms: readonly Term[]): void {
    for (const term of terms) if (isPartial(term)) this.intension({ op: "eq", args: [term, term] });
  }

  flush(): void {
    const { template, rows } = this.#run;
    if (rows.length === 0) return;
    this.#run = { template: "", rows: [] };
    // A template may nest only half as deep as an expression. Its operators bound its depth.
    if (rows.length === 1 || template.split("(").length > MAX_DEPTH / 2) {
      for (const row of rows) {
        this.add(tag("intension", template.replace(/%(\d+)/g, (_, i) => row[i])));
      }
    } else {
      const args = rows.map((row) => tag("args", row.join(" ")));
      this.add(block("group", tag("intension", template), args.join("\n")));
    }
  }

  /** Restricts a variable to some values. */
  member(variable: Variable, values: Ranges): void {
    const left = intersection(this.domains[variable.id], values);
    if (left.length === 0) this.unsatisfiable = true;
    this.add(
      block(
        "extension",
        tag("list", this.name(variable)),
        tag("supports", this.values(variable, left)),
      ),
    );
  }

  values(variable: Variable, values: Ranges): string {
    const symbols = variable.symbolic ? this.symbols : undefined;
    return symbols ? valuesOf(values).map((value) => symbols[value]).join(" ") : rangesText(values);
  }

  newVariable(domain: Ranges): Variable {
    const variable: Variable = {
      op: "var",
      id: this.domains.length,
      name: "aux",
      domain,
      symbolic: false,
    };
    this.domains.push(domain);
    this.declared.push(domain);
    this.naming.add(variable);
    return variable;
  }

  /** The term if it is a variable, and else a variable that equals it. */
  variable(term: Term): Variable {
    if (isVariable(term)) return term;
    return remember(this.#standIns, term, () => {
      const [low, high] = boundsOf(term);
      if (!(low >= -MAX_VALUE && high <= MAX_VALUE)) {
        throw new UnsupportedError(`writing ${quoted(termText(term))} as a variable, past 32 bits`);
      }
      const standIn = this.newVariable(interval(low, high));
      if (typeof term === "number") return standIn;
      const definition: Term = { op: "eq", args: [standIn, term] };
      if (!this.#postponed) this.intension(definition);
      else if (!isPartial(term)) this.#postponed.push(definition);
      else {
        const text = quoted(termText(term));
        throw new UnsupportedError(`writing ${text}, which may be undefined, under a condition`);
      }
      return standIn;
    });
  }

  name(term: Term): string {
    const variable = this.variable(term);
    this.mentioned.add(variable);
    return this.naming.of(variable);
  }

  /** A list that may hold only variables. */
  variables(terms: readonly Term[]): string {
    const variables = terms.map((term) => this.variable(term));
    for (const variable of variables) this.mentioned.add(variable);
    return this.naming.list(variables);
  }

  /** A list that may hold only integers, or else only variables. */
  uniform(terms: readonly Term[]): string {
    return terms.every(isInteger) ? terms.join(" ") : this.variables(terms);
  }

  /** Tuples that may hold only integers, or else only variables. */
  matrix(rows: readonly (readonly Term[])[], integers: boolean = true): string {
    if (integers && rows.every((row) => row.every(isInteger))) return tuples(rows);
    return tuples(rows.map((row) => row.map((term) => this.name(term))));
  }

  /** A list that may hold variables and expressions. */
  expressions(terms: readonly Term[]): string {
    if (!terms.some((term) => typeof term !== "number" && term.op !== "var")) {
      return this.variables(terms);
    }
    return terms.map((term) => isInteger(term) ? this.name(term) : this.#expression(term)).join(
      " ",
    );
  }

  /** `(op,operand)`. */
  condition(condition: Condition): string {
    if ("operand" in condition) return `(${condition.op},${this.uniform([condition.operand])})`;
    return `(${condition.op},${setText(intersection(condition.values, SAFE_INTEGERS))})`;
  }

  /** States a condition on one term. */
  meets(term: Term, condition: Condition): void {
    if ("operand" in condition) {
      this.intension({ op: condition.op, args: [this.variable(term), condition.operand] });
    } else {
      const variable = this.variable(term);
      const { op, values } = condition;
      this.member(variable, op === "in" ? values : difference(variable.domain, values));
    }
  }

  #expression(
    term: Term,
    leaf: (term: Variable | number) => string = (term) =>
      isInteger(term) ? String(term) : this.name(term),
  ): string {
    if (typeof term === "number" || term.op === "var") return leaf(term);
    const { op } = term;
    if (op === "pow" && boundsOf(term.args[1])[0] < 0) return this.#expression(guarded(term), leaf);
    const isSet = op === "in" || op === "notin";
    const symbols = this.symbols && comparesSymbols(term) ? this.symbols : undefined;
    const args = operandsOf(term).map((arg, i) => {
      if (isInteger(arg) && (symbols || (isSet && i > 0))) return symbols?.[arg] ?? arg;
      return this.#expression(arg, leaf);
    });
    return `${op}(${isSet ? `${args[0]},set(${args.slice(1)})` : args})`;
  }
}

function isInteger(term: Term): term is number {
  return typeof term === "number";
}

/** XCSP3 gives a negative exponent a meaning. A zero divisor leaves it undefined, as it was. */
function guarded({ args: [base, exponent] }: Operation): Term {
  const power = operation("pow", base, operation("abs", exponent));
  return operation("div", power, operation("ge", exponent, 0));
}

function asTest(term: Term): Term {
  return !isInteger(term) && isTest(term.op) ? term : { op: "ne", args: [term, 0] };
}

/** The model reads any integer but 0 as true, where XCSP3 knows only 1. */
function operandsOf({ op, args }: Operation): readonly Term[] {
  if (!isConnective(op)) return args;
  return args.map((arg, i) => {
    if (op === "if" && i > 0) return arg;
    const [low, high] = boundsOf(arg);
    return low >= 0 && high <= 1 ? arg : asTest(arg);
  });
}
