/** The rows and cuts that wait outside the simplex method until a point violates them. */

import type { Params } from "../runtime/params/mod.ts";
import { lengthOf, type Program, type Row, violationOf } from "./program.ts";

/** A row is taken in once a point is this far from it. */
const MIN_DISTANCE = 1e-6;

interface Entry {
  readonly row: Row;
  readonly length: number;
  /** A cut may be forgotten. */
  readonly isCut: boolean;
  /** Inside, for how many solves it has been slack. Outside, for how many searches it has held. */
  idle: number;
  distance: number;
}

export class RowPool {
  /** A count of elementary operations. */
  steps: number = 0;
  #waiting: Entry[];
  readonly #inside: Map<Row, Entry> = new Map();

  constructor(private readonly program: Program, private readonly params: Params) {
    this.#waiting = program.rows.map((row) => entryOf(row, false));
  }

  addCut(row: Row): void {
    this.#waiting.push(entryOf(row, true));
  }

  isCut(row: Row): boolean {
    return this.#inside.get(row)!.isCut;
  }

  /** Hands over the rows that the point violates most, for a program that has `count` rows. */
  takeViolated(point: Float64Array, count: number): Row[] {
    let violated = this.#violated(point);
    if (violated.length === 0) {
      for (const separate of this.program.separators) {
        this.steps += separate(point, (row) => {
          if (!row || violationOf(row, point) < 0.01) return;
          const entry = entryOf(row, true);
          entry.distance = violationOf(row, point) / entry.length;
          // The simplex method would take a row that is violated by less for one that holds.
          if (entry.distance > 100 * MIN_DISTANCE) violated.push(entry);
        });
      }
      this.#waiting.push(...violated.slice(0, 1000));
    }
    if (violated.length === 0) return [];
    violated = violated.sort((a, b) => b.distance - a.distance)
      .slice(0, Math.max(this.params.lpRowsPerRound, count >> 1));
    for (const entry of violated) {
      entry.idle = 0;
      this.#inside.set(entry.row, entry);
    }
    this.#waiting = this.#waiting.filter(({ row, isCut, idle }) =>
      !this.#inside.has(row) && !(isCut && idle > this.params.lpCutLife)
    );
    this.steps += 10 * this.#waiting.length;
    return violated.map(({ row }) => row);
  }

  #violated(point: Float64Array): Entry[] {
    const violated: Entry[] = [];
    for (const entry of this.#waiting) {
      const violation = violationOf(entry.row, point);
      entry.distance = violation / entry.length;
      entry.idle++;
      if (entry.distance > MIN_DISTANCE || violation > 0.1) violated.push(entry);
      this.steps += 8 + entry.row.columns.length;
    }
    return violated;
  }

  /** Counts one more solve for the rows inside. */
  age(rows: readonly Row[], isTight: (i: number) => boolean): void {
    for (let i = 0; i < rows.length; i++) {
      const entry = this.#inside.get(rows[i])!;
      entry.idle = isTight(i) ? 0 : entry.idle + 1;
    }
  }

  isIdle(row: Row): boolean {
    const { isCut, idle } = this.#inside.get(row)!;
    return idle > (isCut ? this.params.lpCutPatience : this.params.lpRowPatience);
  }

  giveBackIfIdle(row: Row): boolean {
    if (!this.isIdle(row)) return false;
    const entry = this.#inside.get(row)!;
    entry.idle = 0;
    this.#inside.delete(row);
    this.#waiting.push(entry);
    return true;
  }
}

function entryOf(row: Row, isCut: boolean): Entry {
  return { row, length: lengthOf(row), isCut, idle: 0, distance: 0 };
}
