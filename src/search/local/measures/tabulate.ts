/** Tabulates a penalty over a few small domains. */

import { fromValues, highOf, lowOf, type Ranges, sizeOf, valuesOf } from "../../../model/ranges.ts";
import { affine, constantForm, type Form, isConstant, sumOf } from "../circuit/form.ts";
import { type Plan, Unsuited } from "../circuit/plan.ts";

/** A table is filled without a pause, so it has at most so many cells. */
export const MAX_GRID = 2 ** 17;

/** The cells of a table with one dimension for each of some forms, the last varying fastest. */
export class Grid {
  readonly size: number;
  readonly #sets: readonly Ranges[];
  readonly #strides: number[] = [];

  constructor(private readonly plan: Plan, private readonly forms: readonly Form[]) {
    this.#sets = forms.map((form) => plan.valuesOf(form));
    this.size = this.#sets.reduceRight(
      (stride, values, i) => (this.#strides[i] = stride) * this.#lengthOf(values),
      1,
    );
  }

  /** Equal for grids that are laid out alike. */
  get shape(): string {
    return this.#sets.join(" ");
  }

  /** For each dimension, what each value adds to the position of a cell. */
  offsets(): Map<number, number>[] {
    return this.#sets.map((values, i) => {
      const [ranked, low] = [this.#isRanked(values), lowOf(values)];
      return new Map(
        valuesOf(values).map((value, k) => [value, this.#strides[i] * (ranked ? k : value - low)]),
      );
    });
  }

  /** Visits the cells that the forms can select. */
  forEach(visit: (cell: number, tuple: readonly number[]) => void): void {
    const offsets = this.offsets();
    const tuple: number[] = [];
    const descend = (dimension: number, cell: number): void => {
      if (dimension === offsets.length) return visit(cell, tuple);
      offsets[dimension].forEach((offset, value) => {
        tuple[dimension] = value;
        descend(dimension + 1, cell + offset);
      });
    };
    descend(0, 0);
  }

  /** The position of the cell that the forms select. */
  position(): Form {
    const coordinates = this.forms.map((form, i) =>
      this.#isRanked(this.#sets[i]) ? rankOf(this.plan, form) : affine(form, 1, -this.#sets[i][0])
    );
    return sumOf(coordinates, this.#strides);
  }

  /** A sparse dimension goes by the rank of the value, which takes a lookup of its own. */
  #isRanked(values: Ranges): boolean {
    return this.forms.length > 1 && spanOf(values) > 2 * sizeOf(values) + 8;
  }

  #lengthOf(values: Ranges): number {
    return this.#isRanked(values) ? sizeOf(values) : spanOf(values);
  }
}

/** Any function of a few forms with few values, as a lookup. */
export function tabulate(
  plan: Plan,
  forms: readonly Form[],
  apply: (...values: number[]) => number,
): Form {
  if (forms.every(isConstant)) return constantForm(apply(...forms.map((form) => form.constant)));
  const [low, high] = plan.boundsOf(forms[0]);
  if (forms.length === 1 && high === low + 1) {
    const slope = apply(high) - apply(low);
    return sumOf([forms[0], constantForm(apply(low) - slope * low)], [slope, 1]);
  }
  const grid = new Grid(plan, forms);
  if (grid.size > MAX_GRID) throw new Unsuited();
  const table = plan.blank(grid.size);
  const images = new Set<number>();
  grid.forEach((cell, tuple) => {
    const image = table[cell] = apply(...tuple);
    if (table[cell] !== image) throw new Unsuited();
    images.add(image);
  });
  return plan.lookup(plan.store(table, fromValues(images)), grid.position());
}

function rankOf(plan: Plan, form: Form): Form {
  return plan.made.of(form, "rank", () => {
    const ranks = new Map(valuesOf(plan.valuesOf(form)).map((value, rank) => [value, rank]));
    return tabulate(plan, [form], (value) => ranks.get(value)!);
  });
}

function spanOf(values: Ranges): number {
  return highOf(values) - lowOf(values) + 1;
}
