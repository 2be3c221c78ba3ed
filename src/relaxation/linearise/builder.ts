/** Collects a program's columns and rows, and writes variables and literals as sums of columns. */

import { EQ, GT, holds, LE, type Literal, NE } from "../../engine/literal.ts";
import type { Store } from "../../engine/store.ts";
import { valuesOf } from "../../model/ranges.ts";
import { remember } from "../../runtime/remember.ts";
import { type Box, type Column, HIDDEN, type Row, type Separator, VALUE } from "../program.ts";
import { withRoom } from "../simplex/matrix.ts";
import { type Bin, rangeOf, Sum } from "../sum.ts";

/** A domain this small is always written value by value, and never by thresholds. */
export const FEW_VALUES = 8;

/** A variable that has no columns of its own, since another determines it. */
interface Definition {
  readonly parent: number;
  readonly image: (value: number) => number;
}

/** The sums that it returns are shared, and must not be changed. The store is at its root. */
export class ProgramBuilder {
  readonly columns: Column[] = [];
  readonly rows: Row[] = [];
  readonly separators: Separator[] = [];
  readonly bins: Bin[] = [];
  /** For a list of variables, a sum that is 1 if one of them takes a value, where there is one. */
  readonly usages: { list: Set<number>; of(value: number): Sum | undefined }[] = [];
  readonly root: { -readonly [Side in keyof Box]: Float64Array } = {
    lower: new Float64Array(),
    upper: new Float64Array(),
  };
  /** Steps that look at which columns exist, and so come after all others. */
  readonly deferred: (() => void)[] = [];
  /** The number of coefficients so far. */
  entries: number = 0;
  /** By variable: the column of its value, and by value those of `x = value` and `x > value`. */
  readonly valueColumns: Map<number, number> = new Map();
  readonly equalities: Map<number, Map<number, number>> = new Map();
  readonly thresholds: Map<number, Map<number, number>> = new Map();
  readonly #definitions: Map<number, Definition> = new Map();
  readonly #parents: Set<number> = new Set();
  readonly #values: Map<number, Sum> = new Map();
  readonly #domains: Map<number, readonly number[]> = new Map();

  constructor(readonly store: Store) {}

  /** Whether the program has room for about this many more coefficients. */
  hasRoomFor(entries: number): boolean {
    return this.entries + entries <= this.store.params.lpMaxEntries;
  }

  /** Whether `x` has few enough values for each to get a column. */
  isEnumerable(x: number): boolean {
    return this.store.size(x) <= this.store.params.lpMaxValues;
  }

  domainOf(x: number): readonly number[] {
    return remember(this.#domains, x, () => valuesOf(this.store.rangesOf(x)));
  }

  /** Writes `y` as a function of the enumerable `x` from now on, if it can. It precedes all rows. */
  define(y: number, x: number, image: (value: number) => number): boolean {
    const above = this.#definitions.get(x);
    const parent = above?.parent ?? x;
    if (parent === y || this.#definitions.has(y) || this.#parents.has(y)) return false;
    const images = new Map(this.domainOf(parent).map((v) => [v, image(above?.image(v) ?? v)]));
    this.#definitions.set(y, { parent, image: (value) => images.get(value)! });
    this.#parents.add(parent);
    return true;
  }

  /** Whether some row speaks of the values of `x` one by one. */
  isEncoded(x: number): boolean {
    const parent = this.#definitions.get(x)?.parent ?? x;
    return this.equalities.has(parent) || this.store.size(parent) <= 2;
  }

  value(x: number): Sum {
    return remember(this.#values, x, () => {
      const { store } = this;
      if (store.size(x) <= 2 || this.#definitions.has(x)) return this.image(x, (value) => value);
      const column = this.#addColumn({ x, relation: VALUE, value: 0 }, store.min(x), store.max(x));
      this.valueColumns.set(x, column);
      return Sum.of(column);
    });
  }

  /** `Σ coeffs[i] * variables[i]`, as a new sum. */
  linear(variables: readonly number[], coeffs: ArrayLike<number>): Sum {
    const sum = new Sum();
    variables.forEach((x, i) => sum.add(this.value(x), coeffs[i]));
    return sum;
  }

  equals(x: number, value: number): Sum {
    return this.literal({ x, relation: EQ, value });
  }

  /** 1 if the literal holds, and 0 if not. */
  literal({ x, relation, value }: Literal): Sum {
    const { store } = this;
    if (holds(store, x, relation, value)) return new Sum(1);
    if (holds(store, x, relation ^ 1, value)) return new Sum(0);
    if (relation === NE || relation === LE) {
      return new Sum(1).add(this.literal({ x, relation: relation ^ 1, value }), -1);
    }
    if (this.#definitions.has(x) || store.size(x) <= (relation === EQ ? 2 : FEW_VALUES)) {
      return this.image(x, (each) => Number(relation === EQ ? each === value : each > value));
    }
    return Sum.of(this.literalColumn(x, relation, value));
  }

  /** Any function of an enumerable variable, in as few columns as it can. */
  image(x: number, f: (value: number) => number): Sum {
    const definition = this.#definitions.get(x);
    if (definition && !this.store.isFixed(x)) {
      return this.image(definition.parent, (value) => f(definition.image(value)));
    }
    const values = this.domainOf(x), images = values.map(f);
    this.store.work += 10 * values.length;
    const steps = images.filter((image, i) => i > 0 && image !== images[i - 1]).length;
    if (steps === 0) return new Sum(images[0]);
    const slope = (images[1] - images[0]) / (values[1] - values[0]);
    const isAffine = values.length > 2 && Number.isInteger(slope) &&
      images.every((image, i) => image === images[0] + slope * (values[i] - values[0]));
    if (isAffine) return new Sum(images[0]).add(this.value(x).plus(new Sum(-values[0])), slope);
    const usual = modeOf(images);
    const others = images.filter((image) => image !== usual).length;
    const byThresholds = values.length === 2 || values.length > FEW_VALUES && 2 * steps < others;
    const sum = new Sum(byThresholds ? images[0] : usual);
    images.forEach((image, i) => {
      const coeff = image - (byThresholds ? images[i - 1] ?? image : usual);
      if (coeff === 0) return;
      const [relation, value] = byThresholds ? [GT, values[i - 1]] : [EQ, values[i]];
      sum.addTerm(this.literalColumn(x, relation, value), coeff);
    });
    return sum;
  }

  /** The column of an undecided literal, `EQ` or `GT`, on a variable without a definition. */
  literalColumn(x: number, relation: number, value: number): number {
    if (relation === GT) value = this.store.previous(x, value + 1);
    const byValue = remember(
      relation === EQ ? this.equalities : this.thresholds,
      x,
      () => new Map(),
    );
    return remember(byValue, value, () => this.#addColumn({ x, relation, value }, 0, 1));
  }

  /** A column for some integer from `low` to `high` that each solution determines. */
  hidden(low: number, high: number): Sum {
    return Sum.of(this.#addColumn({ x: -1, relation: HIDDEN, value: 0 }, low, high));
  }

  #addColumn(column: Column, low: number, high: number): number {
    const { root } = this, j = this.columns.push(column) - 1;
    (root.lower = withRoom(root.lower, j + 1))[j] = low;
    (root.upper = withRoom(root.upper, j + 1))[j] = high;
    this.entries += 4;
    return j;
  }

  /** The least and the most that a sum can be, which are infinite if it is not exact. */
  rangeOf(sum: Sum): [least: number, most: number] {
    const terms = sum.toTerms(this.root);
    if (!terms) return [-Infinity, Infinity];
    const [least, most] = rangeOf(terms, this.root);
    return [least + sum.constant, most + sum.constant];
  }

  /** States that a sum is from `low` to `high`. */
  post(sum: Sum, low: number, high: number): void {
    const row = sum.toRow(this.root, low, high);
    this.store.work += 40 + 20 * sum.terms.size;
    if (!row) return;
    this.rows.push(row);
    this.entries += row.columns.length;
  }

  /** The same, but only where `condition`, which is 0 or 1, is 1. */
  postIf(condition: Sum, sum: Sum, low: number, high: number): void {
    const [least, most] = this.rangeOf(sum);
    if (!Number.isFinite(least)) return;
    if (high < most) this.post(sum.plus(condition, most - high), -Infinity, most);
    if (low > least) this.post(sum.plus(condition, least - low), least, Infinity);
  }
}

/** The most frequent number. */
function modeOf(numbers: readonly number[]): number {
  const counts = new Map<number, number>();
  let mode = numbers[0];
  for (const number of numbers) {
    counts.set(number, (counts.get(number) ?? 0) + 1);
    if (counts.get(number)! > counts.get(mode)!) mode = number;
  }
  return mode;
}
