/** Reads the lists of forbidden pairs in which Model RB instances are published. */

import type { Table } from "../model/constraint.ts";
import { Instance } from "../model/instance.ts";
import { interval } from "../model/ranges.ts";
import type { Task } from "../runtime/task.ts";
import { ITEMS_PER_STEP, plainScanner, scanCount } from "./plain.ts";
import { END } from "./scanner.ts";

/**
 * Reads lines `i j: (a b) (c d) …` of forbidden pairs. The format has no header, so the largest
 * numbers in the file give the size of the array `x` and of its domain.
 */
export function* readModelRb(text: string): Task<Instance> {
  const scanner = plainScanner(text);
  const lines: { scope: number[]; table: Table }[] = [];
  let lastVariable = 0;
  let lastValue = 0;
  function value(): number {
    const found = scanner.value();
    if (found < 0) scanner.fail(`a value must be at least 0, found ${found}`);
    if (found > lastValue) lastValue = found;
    return found;
  }
  do {
    const scope = [scanCount(scanner, "a variable's number")];
    while (!scanner.accept(":")) scope.push(scanCount(scanner, 'a variable\'s number or ":"'));
    lastVariable = scope.reduce((a, b) => Math.max(a, b), lastVariable);
    scanner.source.within("variables", lastVariable + 1, scanner.at);
    const cells: number[] = [];
    for (let tuples = 1; scanner.accept("("); tuples++) {
      for (let i = 0; i < scope.length; i++) {
        if (i > 0) scanner.accept(",");
        cells.push(value());
      }
      scanner.expect(")");
      if (tuples % ITEMS_PER_STEP === 0) yield;
    }
    lines.push({ scope, table: { arity: scope.length, cells: Int32Array.from(cells) } });
    scanner.source.within("constraints", lines.length, scanner.at);
    yield;
  } while (scanner.peek() !== END);

  const instance = new Instance();
  const domain = interval(0, lastValue);
  instance.arrays.set("x", [lastVariable + 1]);
  for (let i = 0; i <= lastVariable; i++) {
    instance.addVariable(`x[${i}]`, domain);
    if (i % ITEMS_PER_STEP === 0) yield;
  }
  for (const { scope, table } of lines) {
    const list = scope.map((i) => instance.variables[i]);
    instance.constraints.push({ kind: "extension", list, table, supports: false });
  }
  return instance;
}
