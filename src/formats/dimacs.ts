/** DIMACS graphs and CNF. A header that counts too little is outgrown, not believed. */

import { UnsupportedError } from "../model/errors.ts";
import { Instance } from "../model/instance.ts";
import { interval, type Ranges } from "../model/ranges.ts";
import type { Term, Variable } from "../model/term.ts";
import { remember } from "../runtime/remember.ts";
import type { Task } from "../runtime/task.ts";
import { anyOf } from "./folds.ts";
import { LIMITS } from "./limits.ts";
import { atLineEnd, ITEMS_PER_STEP, plainScanner, scanCount, skipLine } from "./plain.ts";
import { END, type Scanner, startsInteger } from "./scanner.ts";

/** The variables `x1` to `xN`, declared as their numbers turn up. */
class Numbered {
  readonly instance: Instance = new Instance();

  constructor(private readonly scanner: Scanner, private readonly domain: Ranges) {}

  has(number: number): boolean {
    return number <= this.instance.variables.length;
  }

  get(number: number): Variable {
    return this.instance.variables[number - 1];
  }

  *declareUpTo(number: number): Task<void> {
    this.scanner.source.within("variables", number, this.scanner.at);
    for (let next = this.instance.variables.length + 1; next <= number; next++) {
      this.instance.addVariable(`x${next}`, this.domain);
      if (next % ITEMS_PER_STEP === 0) yield;
    }
  }

  /** Adds a constraint, and tells whether it is time to pause. */
  require(predicate: Term): boolean {
    const count = this.instance.constraints.push({ kind: "intension", predicate });
    this.scanner.source.within("constraints", count, this.scanner.at);
    return count % ITEMS_PER_STEP === 0;
  }

  /** Reads `p kind variables items` if it is there, and gives the number of items. */
  *header(kinds: readonly string[]): Task<number | undefined> {
    const { scanner } = this;
    if (!scanner.accept("p") && !scanner.accept("P")) return undefined;
    const kind = scanner.name().toLowerCase();
    if (!kinds.includes(kind)) scanner.fail(`expected "p ${kinds[0]}", found "p ${kind}"`);
    yield* this.declareUpTo(scanCount(scanner, "the number of variables"));
    return atLineEnd(scanner) ? undefined : scanCount(scanner, "a count");
  }
}

/** Colours a graph with `0..colors - 1`. Repeated edges count once, and loops not at all. */
export function* readGraph(text: string, colors: number): Task<Instance> {
  const scanner = plainScanner(text);
  const graph = new Numbered(scanner, interval(0, colors - 1));
  const edges = new Set<number>();
  yield* graph.header(["edge", "edges", "col"]);
  while (scanner.peek() !== END) {
    const kind = scanner.text[scanner.at].toLowerCase();
    // Weights, coordinates and generator settings mean nothing to a colouring.
    if (/^[ndvxs]\s/i.test(scanner.text.slice(scanner.at, scanner.at + 2))) skipLine(scanner);
    else if (kind !== "e") scanner.expected('an edge such as "e 1 2"');
    else {
      scanner.at++;
      const ends = [scanCount(scanner, "a vertex", 1), scanCount(scanner, "a vertex", 1)];
      const [low, high] = ends[0] < ends[1] ? ends : ends.reverse();
      if (!atLineEnd(scanner) && startsInteger(scanner.peek())) scanner.integer("a weight");
      if (!graph.has(high)) yield* graph.declareUpTo(high);
      const key = low * LIMITS.variables + high;
      if (low === high || edges.has(key)) continue;
      edges.add(key);
      if (graph.require({ op: "ne", args: [graph.get(low), graph.get(high)] })) yield;
    }
  }
  return graph.instance;
}

export function* readCnf(text: string): Task<Instance> {
  // SATLIB's files end with a line "%" and a line "0".
  const scanner = plainScanner(text.replace(/^[^\S\r\n]*%\s+0\s*$(?![^])/m, ""));
  const formula = new Numbered(scanner, interval(0, 1));
  const declared = yield* formula.header(["cnf"]);
  const { constraints } = formula.instance;
  if (scanner.accept("a ") || scanner.accept("e ")) throw new UnsupportedError("quantified CNF");
  const negations = new Map<number, Term>();
  const literals: Term[] = [];
  while (scanner.peek() !== END) {
    const literal = scanner.integer("a literal");
    const number = Math.abs(literal);
    if (!formula.has(number)) yield* formula.declareUpTo(number);
    if (literal > 0) literals.push(formula.get(number));
    else if (literal < 0) {
      literals.push(
        remember(negations, number, () => ({ op: "not", args: [formula.get(number)] })),
      );
    } else {
      const isTrailer = literals.length === 0 && constraints.length === declared &&
        scanner.peek() === END;
      if (!isTrailer && formula.require(anyOf(literals.splice(0)))) yield;
    }
  }
  if (literals.length > 0) {
    scanner.at = scanner.text.trimEnd().length;
    if (constraints.length + 1 < (declared ?? 0)) {
      scanner.fail(
        `the file ends inside clause ${constraints.length + 1} of ${declared}: is it cut short?`,
      );
    }
    formula.require(anyOf(literals));
  }
  return formula.instance;
}
