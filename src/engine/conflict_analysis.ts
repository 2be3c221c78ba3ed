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
  NONE,
  OLD_MAX,
  OLD_MIN,
  RELATION,
  VALUE,
  VARIABLE,
} from "./implication_trail.ts";
import { EQ, GT, LE, NE } from "./literal.ts";
import type { ConstraintNetwork } from "./network.ts";
import { Past, type Witness } from "./past.ts";

const UNMARKED = -1;
/** An analysis cannot pause. Past this much work it settles for blaming the decisions. */
const MAX_WORK = 1e6;

/**
 * Traces a failure back to literals that cannot hold together, of which exactly one is of the
 * newest level among them: the first unique implication point of SAT solvers.
 *
 * A marked entry of the implication trail stands for the weakest literal that covers all that was cited from
 * it. Marks are kept at the entry's own offset, in an array as long as the implication trail.
 */
export class ConflictAnalysis implements Witness {
  /** The result: `entries[0..size)`, the newest first and the newest of the others second. */
  readonly entries: number[] = [];
  size: number = 0;
  #marks: Int32Array = new Int32Array();
  /** Every entry that was marked, resolved or not. */
  readonly #marked: number[] = [];
  #markedCount: number = 0;
  /** How many entries of each level are marked and not resolved. */
  readonly #pending: number[] = [];
  /** While minimising, nothing is marked: this says whether all that was cited already is. */
  #covered: boolean | undefined;
  #deadline: number = 0;
  readonly #past: Past;

  /** `onMark` hears of the first literal cited from each entry that takes part. */
  constructor(
    private readonly network: ConstraintNetwork,
    private readonly implications: ImplicationTrail,
    private readonly onMark: (x: number, relation: number, value: number) => void,
  ) {
    this.#past = new Past(network.store, implications, this);
  }

  relationAt(entry: number): number {
    return this.#marks[entry + RELATION];
  }

  valueAt(entry: number): number {
    return this.#marks[entry + VALUE];
  }

  /** Analyses the failure that just happened. An empty result means that the root fails. */
  run(): void {
    this.#reset();
    this.#deadline = this.network.store.work + MAX_WORK;
    this.#explainFailure();
    const { entries } = this.implications;
    for (let entry = this.implications.top - ENTRY_WORDS; entry >= 0; entry -= ENTRY_WORDS) {
      if (this.relationAt(entry) === UNMARKED) continue;
      // An interval cannot lose an inner value, so `x = v` on one could not be denied.
      const deniable = this.relationAt(entry) !== EQ ||
        !this.network.store.isWide(entries[entry + VARIABLE]);
      if (this.#pending[entries[entry + LEVEL]]-- === 1 && deniable) return this.#conclude(entry);
      if (this.network.store.work > this.#deadline) return this.#blameDecisions();
      this.#explain(entry);
      this.#marks[entry + RELATION] = UNMARKED;
    }
  }

  #blameDecisions(): void {
    const { entries, top } = this.implications;
    this.#reset();
    for (let entry = 0; entry < top; entry += ENTRY_WORDS) {
      if (entries[entry + CAUSE] === DECIDED) {
        this.cited(entry, entries[entry + RELATION], entries[entry + VALUE]);
      }
    }
    this.#conclude(this.#marked[this.#markedCount - 1]);
  }

  cited(entry: number, relation: number, value: number): void {
    const marks = this.#marks;
    const { entries } = this.implications;
    this.network.store.work += 4;
    const known = marks[entry + RELATION];
    if (known !== UNMARKED && implies(known, marks[entry + VALUE], relation, value)) return;
    if (this.#covered !== undefined) {
      this.#covered = false;
      return;
    }
    if (known === UNMARKED) {
      this.#marked[this.#markedCount++] = entry;
      this.#pending[entries[entry + LEVEL]]++;
      this.onMark(entries[entry + VARIABLE], relation, value);
    } else if (!implies(relation, value, known, marks[entry + VALUE])) {
      relation = entries[entry + RELATION];
      value = entries[entry + VALUE];
    }
    marks[entry + RELATION] = relation;
    marks[entry + VALUE] = value;
  }

  #reset(): void {
    if (this.#marks.length < this.implications.entries.length) {
      this.#marks = new Int32Array(this.implications.entries.length).fill(UNMARKED);
    }
    while (this.#markedCount > 0) {
      this.#marks[this.#marked[--this.#markedCount] + RELATION] = UNMARKED;
    }
    for (let level = 0; level <= this.network.store.trail.depth; level++) this.#pending[level] = 0;
    this.size = 0;
  }

  #explainFailure(): void {
    const { store, queue } = this.network;
    const past = this.#past;
    const { x, relation, value } = this.implications.refusal;
    past.time = this.implications.top;
    past.detail = this.implications.detail;
    if (x === NONE) return queue.failed!.explainFailure(past);
    if (relation !== ALL_VALUES) {
      queue.failed!.explain(past, x, relation, value);
      return past.addReason(x, relation ^ 1, value);
    }
    for (let left = store.min(x); left <= store.max(x); left = store.next(x, left)) {
      queue.failed!.explain(past, x, NE, left);
    }
    past.addDomain(x);
  }

  #explain(entry: number): void {
    const { entries } = this.implications;
    const past = this.#past;
    const x = entries[entry + VARIABLE];
    const relation = entries[entry + ASKED_RELATION];
    // A bound needs to be explained only as far as it was cited.
    const asCited = relation === this.relationAt(entry) && relation === entries[entry + RELATION];
    const value = asCited ? this.valueAt(entry) : entries[entry + ASKED_VALUE];
    past.time = entry;
    past.detail = entries[entry + DETAIL];
    if (entries[entry + CAUSE] !== DERIVED) {
      this.network.queue.propagators[entries[entry + CAUSE]].explain(past, x, relation, value);
      return;
    }
    if (relation !== LE) past.addMin(x);
    if (relation !== GT) past.addMax(x);
    if (relation === GT) past.addHoles(x, entries[entry + OLD_MIN], value);
    if (relation === LE) past.addHoles(x, value + 1, entries[entry + OLD_MAX]);
  }

  /** Gathers the older marks, without those that follow from the others. */
  #conclude(newest: number): void {
    this.entries[this.size++] = newest;
    for (let i = 0; i < this.#markedCount; i++) {
      const entry = this.#marked[i];
      if (entry >= newest || this.#followsFromOthers(entry)) continue;
      this.entries[this.size++] = entry;
      if (entry <= this.entries[1]) continue;
      this.entries[this.size - 1] = this.entries[1];
      this.entries[1] = entry;
    }
  }

  #followsFromOthers(entry: number): boolean {
    const { entries } = this.implications;
    // What a level implies rests on something else of that level.
    if (entries[entry + CAUSE] === DECIDED || this.#pending[entries[entry + LEVEL]] === 1) {
      return false;
    }
    if (this.network.store.work > this.#deadline) return false;
    this.#covered = true;
    this.#explain(entry);
    const covered = this.#covered;
    this.#covered = undefined;
    return covered;
  }
}

/** Whether one literal implies another on the same variable. Both must be able to hold at once. */
function implies(relation: number, value: number, other: number, otherValue: number): boolean {
  if (relation === EQ) return true;
  if (relation === NE) return other === NE && value === otherValue;
  if (relation === LE) {
    return other === LE ? value <= otherValue : other === NE && value < otherValue;
  }
  return (other === GT || other === NE) && value >= otherValue;
}
