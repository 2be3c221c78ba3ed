/** Prints comparisons as they are made, and sums up each table. */

import { remember } from "../../src/runtime/remember.ts";

/** One side of a comparison. */
export interface Figure {
  readonly name: string;
  readonly value: number;
  /** Whether the run was stopped, so that the true value is greater. */
  readonly capped?: boolean;
}

interface Ratio {
  readonly value: number;
  readonly oursCapped: boolean;
  readonly theirsCapped: boolean;
}

export class Tables {
  readonly #ratios: Map<string, Ratio[]> = new Map();
  readonly faults: string[] = [];

  /** Adds `theirs / ours` to a table, so that more is better. */
  compare(table: string, instance: string, unit: string, ours: Figure, theirs: Figure): void {
    const value = theirs.value / ours.value;
    const ratio = { value, oursCapped: !!ours.capped, theirsCapped: !!theirs.capped };
    remember(this.#ratios, table, () => []).push(ratio);
    const side = ({ name, value, capped }: Figure): string =>
      `${name} ${capped ? ">" : ""}${value.toFixed(0)} ${unit}`.padEnd(28);
    const shown = `${boundOf([ratio])}${value.toFixed(2)}`.padEnd(8);
    console.log(`${instance.padEnd(28)} ${side(ours)} ${side(theirs)} ${shown} ${table}`);
  }

  /** Records a fault unless all the answers are one. */
  agree(instance: string, answers: readonly unknown[]): void {
    if (new Set(answers).size <= 1) return;
    this.faults.push(`${instance}: the answers differ: ${[...new Set(answers)].join(" against ")}`);
    console.log(this.faults.at(-1));
  }

  /** Prints the geometric means as Markdown, and starts afresh. */
  summarise(): void {
    if (this.#ratios.size === 0) return;
    console.log("\n| Table | Instances | Stopped | Geometric mean | Least | Greatest |");
    console.log("| --- | --- | --- | --- | --- | --- |");
    for (const [table, ratios] of this.#ratios) {
      const values = ratios.map(({ value }) => value);
      const logs = values.reduce((sum, value) => sum + Math.log(value), 0);
      const cells = [
        table,
        ratios.length,
        ratios.filter((ratio) => ratio.oursCapped || ratio.theirsCapped).length,
        boundOf(ratios) + Math.exp(logs / values.length).toFixed(2),
        Math.min(...values).toFixed(2),
        Math.max(...values).toFixed(2),
      ];
      console.log(`| ${cells.join(" | ")} |`);
    }
    this.#ratios.clear();
  }
}

/** How the true mean relates to the measured one: `~` if runs were stopped on both sides. */
function boundOf(ratios: readonly Ratio[]): string {
  const ours = ratios.some((ratio) => ratio.oursCapped);
  const theirs = ratios.some((ratio) => ratio.theirsCapped);
  return ours ? (theirs ? "~" : "<") : theirs ? ">" : "";
}
