/** The functions that are not of one linear form. */

import type { Random } from "../../../runtime/random.ts";
import type { Gate } from "./node.ts";

/** Any function of two nodes. */
export class Binary implements Gate {
  readonly work: number = 2;

  constructor(
    readonly operands: readonly number[],
    private readonly apply: (a: number, b: number) => number,
  ) {}

  compute(values: Float64Array): number {
    return this.apply(values[this.operands[0]], values[this.operands[1]]);
  }

  blame(_values: Float64Array, random: Random): number {
    return random.pick(this.operands);
  }
}

/** The greatest operand if `sign` is 1, the least if it is -1. */
export class Extremum implements Gate {
  readonly work: number;

  constructor(readonly operands: readonly number[], private readonly sign: number) {
    this.work = 1 + (operands.length >> 2);
  }

  compute(values: Float64Array): number {
    const { operands, sign } = this;
    let most = -Infinity;
    for (let i = 0; i < operands.length; i++) most = Math.max(most, sign * values[operands[i]]);
    return sign * most;
  }

  blame(values: Float64Array, random: Random): number {
    const { operands } = this;
    const extreme = this.compute(values);
    let i = random.below(operands.length);
    if (random.chance(0.7)) {
      while (values[operands[i]] !== extreme) {
        i = (i + 1) % operands.length;
      }
    }
    return operands[i];
  }
}

/** The last operand is a position among the others. One that is outside reads the nearest. */
export class Selection implements Gate {
  readonly work: number = 1;

  constructor(readonly operands: readonly number[]) {}

  compute(values: Float64Array): number {
    return values[this.#selected(values)];
  }

  blame(values: Float64Array, random: Random): number {
    return random.chance(0.5) ? this.#selected(values) : this.operands[this.operands.length - 1];
  }

  #selected(values: Float64Array): number {
    const last = this.operands.length - 1;
    return this.operands[Math.max(0, Math.min(values[this.operands[last]], last - 1))];
  }
}

/** The operands alternate between two lists. It is 1 if they are out of lexicographic order. */
export class Disorder implements Gate {
  readonly work: number = 2;

  constructor(readonly operands: readonly number[], private readonly strict: boolean) {}

  compute(values: Float64Array): number {
    const { operands } = this;
    const at = this.#firstDifference(values);
    return Number(
      at < operands.length ? values[operands[at]] > values[operands[at + 1]] : this.strict,
    );
  }

  blame(values: Float64Array, random: Random): number {
    const { operands } = this;
    return operands[random.below(Math.min(this.#firstDifference(values) + 2, operands.length))];
  }

  #firstDifference(values: Float64Array): number {
    const { operands } = this;
    let at = 0;
    while (at < operands.length && values[operands[at]] === values[operands[at + 1]]) at += 2;
    return at;
  }
}
