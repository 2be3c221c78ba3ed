/** Turns each failure into a clause, and says how far back to jump. */

import { ConflictAnalysis } from "./conflict_analysis.ts";
import * as at from "./implication_trail.ts";
import type { LearnedClauses } from "./learned_clauses.ts";
import type { Literal } from "./literal.ts";
import type { ConstraintNetwork } from "./network.ts";
import type { Backjumper } from "./search.ts";

/** The means are over about this many clauses. */
const MEMORY = 500;

export class Learner implements Backjumper {
  readonly analysis: ConflictAnalysis;
  /** How many levels hold assumptions. No backjump undoes them. */
  assumed: number = 0;
  /** Of recent clauses: over how many levels their literals spread, and how many those were. */
  meanGlue: number = 0;
  meanSize: number = 0;
  /** Hears of each clause that is short enough to pass on. */
  onShortClause: ((clause: Literal[]) => void) | undefined;
  readonly #implications: at.ImplicationTrail;
  readonly #clausesId: number;
  /** The clause being learned. */
  readonly #codes: number[] = [];
  #glue: number = 0;
  #learned: number = 0;
  /** For each level, the last clause that had a literal of it. */
  readonly #levelStamps: number[] = [];

  constructor(
    private readonly network: ConstraintNetwork,
    private readonly clauses: LearnedClauses,
  ) {
    this.#implications = network.store.implications!;
    this.#clausesId = network.queue.propagators.indexOf(clauses);
    this.analysis = new ConflictAnalysis(network, this.#implications, clauses.atoms);
  }

  /** After the assumptions failed: the details with which those to blame were made. */
  blamed(): number[] {
    const { entries, size } = this.analysis;
    return entries.slice(0, size).map((entry) => this.#implications.entries[entry + at.DETAIL]);
  }

  analyse(): number {
    const { analysis, clauses: { atoms } } = this;
    if (!analysis.run(this.assumed)) return -1;
    const { entries } = this.#implications;
    const stamps = this.#levelStamps;
    while (stamps.length <= this.network.store.trail.depth) stamps.push(0);
    this.#learned++;
    this.#glue = 0;
    for (let i = 0; i < analysis.size; i++) {
      const entry = analysis.entries[i];
      const level = entries[entry + at.LEVEL];
      const code = atoms.codeOf(
        entries[entry + at.VARIABLE],
        entries[entry + at.MARKED_RELATION],
        entries[entry + at.MARKED_VALUE],
      );
      if (atoms.truth[code] === 0) atoms.decide(code, level, entry);
      this.#codes[i] = code ^ 1;
      if (stamps[level] !== this.#learned) this.#glue++;
      stamps[level] = this.#learned;
    }
    const level = analysis.size === 1 ? 0 : entries[analysis.entries[1] + at.LEVEL];
    return Math.max(0, level - this.assumed);
  }

  learn(): void {
    const { clauses, analysis: { size }, network: { store, queue } } = this;
    if (size <= store.params.maxSharedClause) {
      this.onShortClause?.(this.#codes.slice(0, size).map((code) => clauses.atoms.literalOf(code)));
    }
    const weight = 1 / Math.min(this.#learned, MEMORY);
    this.meanGlue += weight * (this.#glue - this.meanGlue);
    this.meanSize += weight * (size - this.meanSize);
    store.work += 60 + 6 * size;
    this.#implications.cause = this.#clausesId;
    clauses.add(this.#codes, size, this.#glue, true);
    queue.wake(this.#clausesId);
  }
}
