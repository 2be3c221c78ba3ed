/** Traces a failure back through the implication trail, to a nogood or to the assumptions. */

import type { Atoms } from "./atoms.ts";
import {
  ALL_VALUES,
  ASKED_RELATION,
  ASKED_VALUE,
  CAUSE,
  DECIDED,
  DERIVED,
  DETAIL,
  ENTRY_WORDS,
  type ImplicationTrail,
  LEVEL,
  MARK,
  MARKED_RELATION,
  MARKED_VALUE,
  NONE,
  OLD_MAX,
  OLD_MIN,
  RELATION,
  VALUE,
  VARIABLE,
} from "./implication_trail.ts";
import { EQ, GT, implies, LE, NE } from "./literal.ts";
import type { ConstraintNetwork } from "./network.ts";
import type { ConflictListener } from "./orders.ts";
import { Past, type Witness } from "./past.ts";

/** The marks: part of the nogood; implied by such parts; known not to be; explained away. */
const IN_NOGOOD = 1;
const IMPLIED = 2;
const NOT_IMPLIED = 3;
const RESOLVED = 4;

/**
 * Finds literals that cannot hold together, of which exactly one is of the newest level among them:
 * the first unique implication point of SAT solvers. If all are of the levels of the assumptions,
 * it finds the assumptions that they rest on.
 *
 * A marked entry stands for the weakest literal that covers all that was cited from it.
 */
export class ConflictAnalysis implements Witness {
  /** The result: `entries[0..size)`, the newest first and the newest of the others second. */
  readonly entries: number[] = [];
  size: number = 0;
  listener: ConflictListener | undefined;
  /** Every entry that has a mark. */
  readonly #marked: number[] = [];
  #markedCount: number = 0;
  /** How many entries of each level are in the nogood. */
  readonly #pending: number[] = [];
  /** While minimising: the cited literals not yet known to be implied, as entry, relation, value. */
  readonly #doubts: number[] = [];
  #doubtCount: number = NONE;
  #hopeless: boolean = false;
  #deadline: number = 0;
  readonly #past: Past;
  /** For each variable, the entry with the strongest lower and upper bound in the nogood. */
  readonly #strongest: Int32Array;

  constructor(
    private readonly network: ConstraintNetwork,
    private readonly implications: ImplicationTrail,
    private readonly atoms: Atoms,
  ) {
    this.#past = new Past(network.store, implications, this);
    this.#strongest = new Int32Array(2 * network.store.count).fill(NONE);
  }

  /**
   * Analyses the failure that just happened, or the refusal of an assumption. Returns false if
   * only the first `assumed` levels are to blame: the result is then decisions of those.
   */
  run(assumed: number): boolean {
    const { store } = this.network;
    const start = store.work;
    this.#deadline = start + store.params.maxAnalysisWork;
    this.size = 0;
    for (let level = 0; level <= store.trail.depth; level++) this.#pending[level] = 0;
    let newest = this.implications.full ? undefined : this.#resolve(assumed);
    newest ??= this.#blameDecisions(assumed);
    this.#deadline = Math.min(
      this.#deadline,
      store.work + store.params.minimisingEffort * (store.work - start + 100),
    );
    this.#gather(newest);
    this.#unmark();
    return newest !== NONE;
  }

  cited(entry: number, relation: number, value: number): void {
    const { entries } = this.implications;
    const { store } = this.network;
    const x = entries[entry + VARIABLE];
    store.work += 2;
    if (store.capacity(x) === 2) {
      relation = EQ;
      value = entries[entry + VALUE];
    } else if (relation <= NE && store.isWide(x)) {
      // The store does not know the holes of a wide domain, so one may be older than this entry.
      const hole = this.atoms.holeAt(x, value);
      if (hole !== NONE && relation === EQ) {
        this.#past.addReason(x, GT, value - 1);
        return this.#past.addReason(x, LE, value);
      }
      if (hole !== NONE && (entry = this.atoms.entryOf(hole)) === NONE) return;
    }
    if (this.#covers(entry, relation, value)) return;
    if (this.#doubtCount !== NONE) return this.#doubt(entry, relation, value);
    if (entries[entry + MARK] === 0) {
      this.#pending[entries[entry + LEVEL]]++;
      this.listener?.(x, relation, value);
    }
    this.#mark(entry, IN_NOGOOD, relation, value);
  }

  /** The unique implication point, `NONE` if there is none, or `undefined` if it took too long. */
  #resolve(assumed: number): number | undefined {
    const { entries, top } = this.implications;
    this.#explainFailure();
    for (let entry = top - ENTRY_WORDS; entry >= 0; entry -= ENTRY_WORDS) {
      if (entries[entry + MARK] !== IN_NOGOOD) continue;
      const level = entries[entry + LEVEL];
      if (level > assumed && this.#pending[level] === 1 && this.#isDeniable(entry)) return entry;
      if (entries[entry + CAUSE] === DECIDED) continue;
      if (this.network.store.work > this.#deadline) return undefined;
      this.#pending[level]--;
      this.#explain(entry, entries[entry + MARKED_RELATION], entries[entry + MARKED_VALUE]);
      entries[entry + MARK] = RESOLVED;
    }
    return NONE;
  }

  /** A wide variable that sits on one of its holes has no literal for being there. */
  #isDeniable(entry: number): boolean {
    const { entries } = this.implications;
    return entries[entry + MARKED_RELATION] !== EQ ||
      this.atoms.holeAt(entries[entry + VARIABLE], entries[entry + MARKED_VALUE]) === NONE;
  }

  /** An analysis cannot pause, so past its deadline it settles for this. */
  #blameDecisions(assumed: number): number {
    const { entries, top } = this.implications;
    this.#unmark();
    this.#deadline = 0;
    let newest = NONE;
    for (let entry = 0; entry < top; entry += ENTRY_WORDS) {
      if (entries[entry + CAUSE] !== DECIDED) continue;
      this.#mark(entry, IN_NOGOOD, entries[entry + RELATION], entries[entry + VALUE]);
      if (entries[entry + LEVEL] > assumed) newest = entry;
    }
    return newest;
  }

  #explainFailure(): void {
    const { store, queue } = this.network;
    const past = this.#past;
    const { cause, refusal: { x, relation, value } } = this.implications;
    past.time = this.implications.top;
    past.detail = this.implications.detail;
    if (x === NONE) return queue.failed!.explainFailure(past);
    if (relation !== ALL_VALUES) {
      if (cause !== DECIDED) queue.failed!.explain(past, x, relation, value);
      return past.addReason(x, relation ^ 1, value);
    }
    for (let left = store.min(x); left <= store.max(x); left = store.next(x, left)) {
      queue.failed!.explain(past, x, NE, left);
    }
    past.addDomain(x);
  }

  /** Cites the reason for an entry, which for a bound need only reach as far as the given literal. */
  #explain(entry: number, citedRelation: number, citedValue: number): void {
    const { entries } = this.implications;
    const past = this.#past;
    const x = entries[entry + VARIABLE];
    const relation = entries[entry + ASKED_RELATION];
    const asCited = relation === citedRelation && relation === entries[entry + RELATION];
    const value = asCited ? citedValue : entries[entry + ASKED_VALUE];
    past.time = entry;
    past.detail = entries[entry + DETAIL];
    if (entries[entry + CAUSE] !== DERIVED) {
      this.network.queue.propagators[entries[entry + CAUSE]].explain(past, x, relation, value);
      return;
    }
    if (relation !== LE) past.addMin(x);
    if (relation !== GT) past.addMax(x);
    if (relation === EQ) return;
    if (this.network.store.isWide(x)) past.addReason(x, NE, relation === GT ? value : value + 1);
    else if (relation === GT) past.addHoles(x, entries[entry + OLD_MIN], value);
    else past.addHoles(x, value + 1, entries[entry + OLD_MAX]);
  }

  /** Lists the nogood, without what follows from the rest of it. */
  #gather(newest: number): void {
    const { entries } = this.implications;
    const result = this.entries;
    if (newest !== NONE) result[this.size++] = newest;
    for (let i = 0, count = this.#markedCount; i < count; i++) {
      const entry = this.#marked[i];
      if (entry === newest || entries[entry + MARK] !== IN_NOGOOD) continue;
      if (newest === NONE || !this.#isRedundant(entry)) result[this.size++] = entry;
    }
    if (newest === NONE) return;
    this.#dropWeakerBounds();
    for (let i = 2; i < this.size; i++) {
      if (result[i] > result[1]) [result[1], result[i]] = [result[i], result[1]];
    }
  }

  #isRedundant(entry: number): boolean {
    const { entries } = this.implications;
    // What a level implies rests on something else of that level.
    if (this.#pending[entries[entry + LEVEL]] === 1) return false;
    this.#doubtCount = 0;
    const redundant = this.#follows(
      entry,
      entries[entry + MARKED_RELATION],
      entries[entry + MARKED_VALUE],
      0,
    );
    this.#doubtCount = NONE;
    return redundant;
  }

  /** Whether older parts of the nogood imply a literal of an entry, through any chain of reasons. */
  #follows(entry: number, relation: number, value: number, depth: number): boolean {
    const { entries } = this.implications;
    const { store } = this.network;
    if (entries[entry + CAUSE] === DECIDED || store.work > this.#deadline) return false;
    if (depth > store.params.minimisingDepth) return false;
    const doubts = this.#doubts;
    const first = this.#doubtCount;
    this.#hopeless = false;
    this.#explain(entry, relation, value);
    let follows = !this.#hopeless;
    for (let i = first, end = this.#doubtCount; follows && i < end; i += 3) {
      const older = doubts[i];
      if (this.#covers(older, doubts[i + 1], doubts[i + 2])) continue;
      follows = entries[older + MARK] === 0 &&
        this.#follows(older, doubts[i + 1], doubts[i + 2], depth + 1);
      if (entries[older + MARK] !== 0) continue;
      this.#mark(older, follows ? IMPLIED : NOT_IMPLIED, doubts[i + 1], doubts[i + 2]);
    }
    this.#doubtCount = first;
    return follows;
  }

  #doubt(entry: number, relation: number, value: number): void {
    const { entries } = this.implications;
    if (entries[entry + MARK] !== 0 || this.#pending[entries[entry + LEVEL]] === 0) {
      this.#hopeless = true;
      return;
    }
    this.#doubts[this.#doubtCount++] = entry;
    this.#doubts[this.#doubtCount++] = relation;
    this.#doubts[this.#doubtCount++] = value;
  }

  /** Keeps of each variable's literals those that its strongest bounds do not imply. */
  #dropWeakerBounds(): void {
    const { entries } = this.implications;
    const [result, strongest] = [this.entries, this.#strongest];
    for (let i = 0; i < this.size; i++) {
      const entry = result[i];
      const slot = 2 * entries[entry + VARIABLE];
      const relation = entries[entry + MARKED_RELATION];
      if (relation === GT || relation === EQ) strongest[slot] = Math.max(strongest[slot], entry);
      if (relation === LE) strongest[slot + 1] = Math.max(strongest[slot + 1], entry);
    }
    let kept = 1;
    for (let i = 1; i < this.size; i++) {
      const entry = result[i];
      const slot = 2 * entries[entry + VARIABLE];
      if (this.#subsumes(strongest[slot], entry) || this.#subsumes(strongest[slot + 1], entry)) {
        continue;
      }
      result[kept++] = entry;
    }
    this.size = kept;
    for (let i = 0; i < kept; i++) {
      const slot = 2 * entries[result[i] + VARIABLE];
      strongest[slot] = strongest[slot + 1] = NONE;
    }
  }

  #subsumes(later: number, entry: number): boolean {
    const { entries } = this.implications;
    return later > entry && this.#isDeniable(later) &&
      this.#covers(later, entries[entry + MARKED_RELATION], entries[entry + MARKED_VALUE]);
  }

  /** Whether the entry is marked with a literal that may be relied on and implies this one. */
  #covers(entry: number, relation: number, value: number): boolean {
    const { entries } = this.implications;
    const mark = entries[entry + MARK];
    return (mark === IN_NOGOOD || mark === IMPLIED) &&
      implies(entries[entry + MARKED_RELATION], entries[entry + MARKED_VALUE], relation, value);
  }

  #mark(entry: number, mark: number, relation: number, value: number): void {
    const { entries } = this.implications;
    if (entries[entry + MARK] === 0) this.#marked[this.#markedCount++] = entry;
    else if (
      !implies(relation, value, entries[entry + MARKED_RELATION], entries[entry + MARKED_VALUE])
    ) {
      relation = entries[entry + RELATION];
      value = entries[entry + VALUE];
    }
    entries[entry + MARK] = mark;
    entries[entry + MARKED_RELATION] = relation;
    entries[entry + MARKED_VALUE] = value;
  }

  /** The marked literals stay readable until their entries are written again. */
  #unmark(): void {
    const { entries } = this.implications;
    while (this.#markedCount > 0) entries[this.#marked[--this.#markedCount] + MARK] = 0;
  }
}
