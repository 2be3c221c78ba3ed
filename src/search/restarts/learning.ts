import { type ImplicationTrail, LEVEL, VARIABLE } from "../../engine/implication_trail.ts";
import { LE } from "../../engine/literal.ts";
import type { Network } from "../../compile/network.ts";
import { explainedArcs } from "../../propagators/binary/explained_arcs.ts";
import type { Task } from "../../runtime/task.ts";
import { AdaptiveOrder } from "../branching/adaptive_order.ts";
import { CompleteStrategy } from "./complete.ts";
import type { SharedState } from "../portfolio/strategy.ts";
import { type Backjumper, Search } from "../../engine/search.ts";
import { degreesOf } from "../structure.ts";
import { GuidedValues } from "../branching/value_orders.ts";
import { Activity } from "../branching/activity.ts";
import { ConflictAnalysis } from "../../engine/conflict_analysis.ts";

const FEW_VALUES = 16;
/** A restart comes after a multiple of this many failures, or of this much work. */
const RESTART_UNIT = 50;
const WORK_UNIT = 2e6;
/** Learning pays less as clauses grow beyond this glue or this size. */
const GOOD_GLUE = 14;
const GOOD_SIZE = 120;
/** Only clauses this short are passed on. */
const MAX_SHARED = 3;

/** Conflict-driven clause learning over the propagators' explanations (lazy clause generation). */
export class Learning extends CompleteStrategy implements Backjumper {
  protected readonly search: Search;
  readonly #implications: ImplicationTrail;
  readonly #analysis: ConflictAnalysis;
  readonly #clausesId: number;
  #activity!: Activity;
  #meanGlue: number = 0;
  #meanSize: number = 0;
  #restarts: number = 0;
  /** The clause being learned: the negations of these literals, which held since these levels. */
  readonly #xs: number[] = [];
  readonly #levels: number[] = [];
  readonly #codes: number[] = [];
  /** For each level, the last failure whose clause had a literal of it. */
  readonly #levelStamps: number[] = [];

  /** Builds a network of its own, with a implication trail. */
  static *on(model: Network, shared: SharedState): Task<Learning> {
    return new Learning(yield* model.replica(explainedArcs), shared);
  }

  private constructor(network: Network, shared: SharedState) {
    super(network, shared);
    const { store, queue } = network;
    this.#implications = store.implications!;
    this.#clausesId = queue.propagators.indexOf(this.clauses);
    const candidates = Array.from({ length: store.count }, (_, x) => x).filter((x) =>
      degreesOf(network)[x] > 0
    );
    const order = new AdaptiveOrder(network, candidates, (_, raised) => [
      this.#activity = new Activity(degreesOf(network), raised),
    ]);
    order.lastConflictFirst = false;
    if (shared.diverse) order.begin(0, shared.random);
    const values = new GuidedValues(network, shared.random);
    values.guide = this.#implications.phases;
    // A large domain is split where a failure last turned on one of its bounds.
    const pivots = values.pivots = new Int32Array(store.count).fill(-(2 ** 31));
    this.#analysis = new ConflictAnalysis(network, this.#implications, (x, relation, value) => {
      this.#activity.bump(x);
      if (relation >= LE && (store.isWide(x) || store.capacity(x) > FEW_VALUES)) pivots[x] = value;
    });
    this.search = new Search(network, { variables: order, values });
    this.search.backjumper = this;
  }

  get promise(): number {
    return Math.max(0.05, Math.min(1, GOOD_GLUE / this.#meanGlue, GOOD_SIZE / this.#meanSize) ** 2);
  }

  protected *descend(): Task<boolean> {
    const { search, shared: { incumbent } } = this;
    if (incumbent.exists) this.#implications.phases.set(incumbent.values);
    const length = luby(++this.#restarts);
    const stop = yield* search.run(RESTART_UNIT * length, WORK_UNIT * length);
    if (stop === "exhausted" || stop === "solution" && !this.offerSolution()) return false;
    search.reset();
    return true;
  }

  analyse(): number {
    const analysis = this.#analysis;
    const { entries } = this.#implications;
    analysis.run();
    for (let i = 0; i < analysis.size; i++) {
      this.#xs[i] = entries[analysis.entries[i] + VARIABLE];
      this.#levels[i] = entries[analysis.entries[i] + LEVEL];
    }
    return analysis.size === 0 ? -1 : analysis.size === 1 ? 0 : this.#levels[1];
  }

  learn(): void {
    const analysis = this.#analysis;
    const { atoms } = this.clauses;
    const codes = this.#codes;
    let glue = 0;
    for (let i = 0; i < analysis.size; i++) {
      const entry = analysis.entries[i];
      const level = this.#levels[i];
      const denied = analysis.relationAt(entry) ^ 1;
      codes[i] = atoms.codeOf(this.#xs[i], denied, analysis.valueAt(entry), i === 0 ? -1 : level);
      while (this.#levelStamps.length <= level) this.#levelStamps.push(0);
      if (this.#levelStamps[level] !== this.failures) glue++;
      this.#levelStamps[level] = this.failures;
    }
    if (analysis.size <= MAX_SHARED) {
      this.shared.sharedClauses.post(
        codes.slice(0, analysis.size).map((code) => atoms.literalOf(code)),
      );
    }
    this.#meanGlue += (glue - this.#meanGlue) / Math.min(this.failures, 500);
    this.#meanSize += (analysis.size - this.#meanSize) / Math.min(this.failures, 500);
    this.network.store.work += 100 + 10 * analysis.size;
    this.#implications.cause = this.#clausesId;
    this.clauses.add(codes, analysis.size, glue, true);
  }
}

/** The Luby sequence 1, 1, 2, 1, 1, 2, 4, …, from `i = 1`. */
function luby(i: number): number {
  while ((i & i + 1) !== 0) i -= (1 << 31 - Math.clz32(i)) - 1;
  return i + 1 >> 1;
}
