/** Numbers the runs of a plan, and divides them into shares. */

import type { Outline } from "./plan.ts";

/** The `index`-th of `count` parts of a sweep, from 1. */
export interface Share {
  readonly index: number;
  readonly count: number;
}

export const WHOLE: Share = { index: 1, count: 1 };

/** What a row must have for a grid to place it. */
export interface Placeable {
  readonly key: string;
  readonly complete: boolean;
  readonly ms: number | null;
  readonly timeout: number | null;
}

/** What ties a row to its run: the source's id, the sample's number and the configuration's id. */
export const KEY = /^([\da-f]{12})_(\d+)_([\da-f]{12})$/;

export function keyOf(sourceId: string, sample: number, configurationId: string): string {
  return `${sourceId}_${sample}_${configurationId}`;
}

/**
 * Numbers a plan's instances and runs from 0, without listing them. The run of instance `i` under
 * configuration `c` is `i * width + c`.
 */
export class Grid<Of extends Outline = Outline> {
  readonly width: number;
  readonly instances: number = 0;
  /** The number of each source's first instance. */
  readonly #firsts: number[] = [];
  readonly #sourceById: Map<string, number>;
  readonly #configurationById: Map<string, number>;

  constructor(readonly plan: Of) {
    this.width = plan.configurations.length;
    for (const { samples } of plan.sources) {
      this.#firsts.push(this.instances);
      this.instances += samples;
    }
    this.#sourceById = new Map(plan.sources.map(({ id }, i) => [id, i]));
    this.#configurationById = new Map(plan.configurations.map(({ id }, i) => [id, i]));
  }

  get runs(): number {
    return this.instances * this.width;
  }

  subject(instance: number): { source: Of["sources"][number]; sample: number } {
    let low = 0;
    for (let high = this.#firsts.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (this.#firsts[middle] <= instance) low = middle;
      else high = middle - 1;
    }
    return { source: this.plan.sources[low], sample: instance - this.#firsts[low] + 1 };
  }

  /** The run that a row answers, or `undefined` if the row is of another plan. */
  runOf(row: Placeable): number | undefined {
    const [, sourceId, sample, configurationId] = KEY.exec(row.key)!;
    const source = this.#sourceById.get(sourceId);
    const configuration = this.#configurationById.get(configurationId);
    if (source === undefined || configuration === undefined) return undefined;
    if (+sample < 1 || +sample > this.plan.sources[source].samples) return undefined;
    const timeout = this.plan.configurations[configuration].timeout ?? Infinity;
    const finishedInTime = row.complete && (row.ms ?? 0) <= 1000 * timeout;
    if (!finishedInTime && (row.timeout ?? Infinity) !== timeout) return undefined;
    return (this.#firsts[source] + +sample - 1) * this.width + configuration;
  }

  /** Which of `count` shares has a run. If they can, an instance's runs stay on one machine. */
  shareOf(run: number, count: number): number {
    return (this.instances >= count ? Math.floor(run / this.width) : run) % count + 1;
  }
}
