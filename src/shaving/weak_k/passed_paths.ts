/** Remembers how the long tests passed, since each deletion has them repeated. */

import { type Branch, REFUTATION } from "../../engine/branch.ts";
import type { Domains } from "../../engine/domains.ts";
import { EQ, type Literal } from "../../engine/literal.ts";

/** For a tested literal, the assignments that led to a deep enough node: a residue of its test. */
export class PassedPaths {
  readonly #paths: Map<string, readonly Literal[]> = new Map();
  #key: string = "";
  /** What is left to follow of the current test's path, last step first. */
  #ahead: Literal[] = [];
  /** The assignment that `next` has just picked. */
  step: Literal | undefined;

  constructor(private readonly domains: Domains) {}

  /** Call it before a test. */
  begin({ x, relation, value }: Literal): void {
    this.#key = `${x} ${relation} ${value}`;
    this.follow(this.#paths.get(this.#key) ?? []);
  }

  /** Has the next descent from the root try these assignments first. */
  follow(path: readonly Literal[]): void {
    this.#ahead = path.toReversed();
  }

  /** The variable of the path's next assignment, or -1 once the path has ended or is blocked. */
  next(): number {
    const { domains } = this;
    let step = this.#ahead.pop();
    while (step && domains.isFixed(step.x) && domains.has(step.x, step.value)) {
      step = this.#ahead.pop();
    }
    this.step = step && domains.has(step.x, step.value) ? step : undefined;
    if (!this.step) this.leave();
    return this.step?.x ?? -1;
  }

  /** Follows the path no further. */
  leave(): void {
    this.#ahead.length = 0;
    this.step = undefined;
  }

  /** Keeps the assignments of a branch as the path of the current test. */
  keep({ length, xs, relations, values, roles }: Branch): void {
    const path: Literal[] = [];
    for (let i = 0; i < length; i++) {
      if (roles[i] === REFUTATION || relations[i] !== EQ) continue;
      path.push({ x: xs[i], relation: EQ, value: values[i] });
    }
    this.#paths.set(this.#key, path);
  }
}
