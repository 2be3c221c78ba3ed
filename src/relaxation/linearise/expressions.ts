/** The rows of an arithmetic expression, with a hidden column for each operation that is not linear. */

import * as op from "../../propagators/arithmetic/program.ts";
import { activityOf } from "../program.ts";
import { Sum } from "../sum.ts";
import type { ProgramBuilder } from "./builder.ts";

/** A hidden column is no larger than this. */
const MAX_HIDDEN = 2 ** 44;

export function postExpression(
  builder: ProgramBuilder,
  { scope, program }: { scope: readonly number[]; program: op.Program },
): void {
  const sums = new Map<number, Sum | undefined>();
  const stepAt = (node: number): op.Step | undefined => program.steps[node - program.arity];
  const sumAt = (node: number): Sum | undefined => {
    if (!sums.has(node)) {
      const step = stepAt(node);
      sums.set(node, step ? sumOf(builder, step, sumAt) : builder.value(scope[node]));
    }
    return sums.get(node);
  };
  const isOne = (node: number): boolean =>
    stepAt(node)?.op === op.CONSTANT && stepAt(node)!.a === 1;
  /** The node is a condition, and so 0 or 1. */
  const demand = (node: number, truth: boolean): void => {
    const step = stepAt(node);
    if (!step) return;
    if (step.op === (truth ? op.MIN : op.MAX)) [step.a, step.b].forEach((it) => demand(it, truth));
    else if (step.op === op.SUB && isOne(step.a)) demand(step.b, !truth);
    else if (step.op === op.LESS || step.op === op.EQUAL && truth) {
      const [a, b] = [sumAt(step.a), sumAt(step.b)];
      const [low, high] = step.op === op.EQUAL ? [0, 0] : truth ? [-Infinity, -1] : [0, Infinity];
      if (a && b) builder.post(a.plus(b, -1), low, high);
    }
  };
  demand(program.result, true);
}

function sumOf(
  builder: ProgramBuilder,
  step: op.Step,
  sumAt: (node: number) => Sum | undefined,
): Sum | undefined {
  if (step.op === op.CONSTANT) return new Sum(step.a);
  const [a, b] = [sumAt(step.a), sumAt(step.b)];
  if (!a?.isExact || !b?.isExact) return undefined;
  const constant = b.terms.size === 0 ? b.constant : undefined;
  switch (step.op) {
    case op.ADD:
      return a.plus(b);
    case op.SUB:
      return a.plus(b, -1);
    case op.MUL:
      return step.a === step.b ? squareOf(builder, a) : productOf(builder, a, b);
    case op.POW:
      return constant === 2 ? squareOf(builder, a) : undefined;
    case op.ABS:
      return absoluteOf(builder, a);
    case op.MIN:
    case op.MAX: {
      const gap = absoluteOf(builder, a.plus(b, -1));
      const [[lowA, highA], [lowB, highB]] = [builder.rangeOf(a), builder.rangeOf(b)];
      const pick = step.op === op.MIN ? Math.min : Math.max;
      const result = gap && hiddenIn(builder, pick(lowA, lowB), pick(highA, highB));
      if (result) {
        builder.post(a.plus(b).add(gap, step.op === op.MIN ? -1 : 1).add(result, -2), 0, 0);
      }
      return result;
    }
    case op.DIV:
    case op.MOD: {
      const [low, high] = builder.rangeOf(a);
      if (constant === undefined || constant <= 0 || low < 0) return undefined;
      const quotient = hiddenIn(builder, Math.floor(low / constant), Math.floor(high / constant));
      if (quotient) builder.post(a.plus(quotient, -constant), 0, constant - 1);
      return step.op === op.DIV ? quotient : quotient && a.plus(quotient, -constant);
    }
  }
  return undefined;
}

function hiddenIn(builder: ProgramBuilder, low: number, high: number): Sum | undefined {
  return Math.max(-low, high) <= MAX_HIDDEN ? builder.hidden(low, high) : undefined;
}

function absoluteOf(builder: ProgramBuilder, sum: Sum): Sum | undefined {
  const [low, high] = builder.rangeOf(sum);
  if (low >= 0 || high <= 0) return new Sum().add(sum, low >= 0 ? 1 : -1);
  const result = hiddenIn(builder, 0, Math.max(-low, high));
  if (result) postAbsolute(builder, result, sum);
  return result;
}

/** `result = |sum|`: above both arms, and below the chord. */
export function postAbsolute(builder: ProgramBuilder, result: Sum, sum: Sum): void {
  const [low, high] = builder.rangeOf(sum);
  builder.post(result.plus(sum, -1), 0, Infinity);
  builder.post(result.plus(sum), 0, Infinity);
  if (!Number.isFinite(low)) return;
  const chord = new Sum().add(result.plus(new Sum(-Math.abs(low))), high - low)
    .add(sum.plus(new Sum(-low)), Math.abs(low) - Math.abs(high));
  builder.post(chord, -Infinity, 0);
}

/** McCormick's rows: each is the product of the factors' distances from two of their bounds. */
function productOf(builder: ProgramBuilder, a: Sum, b: Sum): Sum | undefined {
  if (a.terms.size === 0) return new Sum().add(b, a.constant);
  if (b.terms.size === 0) return new Sum().add(a, b.constant);
  const [endsA, endsB] = [builder.rangeOf(a), builder.rangeOf(b)];
  const corners = endsA.flatMap((p) => endsB.map((q) => p * q));
  const result = hiddenIn(builder, Math.min(...corners), Math.max(...corners));
  for (let corner = 0; result && corner < 4; corner++) {
    const p = endsA[corner >> 1], q = endsB[corner & 1];
    const distances = result.plus(a, -q).add(b, -p).addConstant(p * q);
    if (corner === 0 || corner === 3) builder.post(distances, 0, Infinity);
    else builder.post(distances, -Infinity, 0);
  }
  return result;
}

/** A square is above the line through each two neighbouring squares, found as a point needs it. */
function squareOf(builder: ProgramBuilder, sum: Sum): Sum | undefined {
  const [low, high] = builder.rangeOf(sum);
  const result = hiddenIn(builder, 0, Math.max(low * low, high * high));
  if (!result) return undefined;
  const aboveLine = (p: number, q: number): Sum => result.plus(sum, -p - q).addConstant(p * q);
  builder.post(aboveLine(low, high), -Infinity, 0);
  const terms = sum.toTerms(builder.root)!, [column] = result.terms.keys();
  builder.separators.push((point, found) => {
    const value = activityOf(terms, point) + sum.constant, k = Math.floor(value);
    if (point[column] < (2 * k + 1) * value - k * (k + 1) - 0.01) {
      found(aboveLine(k, k + 1).toRow(builder.root, 0, Infinity));
    }
    return 20 + terms.columns.length;
  });
  return result;
}
