import { EQ, holds, LE, type Literal } from "./literal.ts";
import type { Store } from "./store.ts";

const NONE = -1;

/**
 * Numbers the literals that occur in clauses, and keeps their truth where one load finds it.
 *
 * An atom is `x = v` or `x <= v`. Its *code* is even, and its negation's is the next number. Each
 * atom is either in its variable's list of open atoms or in the list of the level that decided it.
 */
export class Atoms {
  /** By code: 1 if true, -1 if false, 0 if not known to be either. */
  truth: Int8Array = new Int8Array(64);
  /** By atom, which is half a code. */
  readonly #xs: number[] = [];
  readonly #relations: number[] = [];
  readonly #values: number[] = [];
  readonly #nextInLevel: number[] = [];
  readonly #levelHeads: number[] = [];
  readonly #open: (number[] | undefined)[];
  readonly #codes: (Map<number, number> | undefined)[];

  constructor(private readonly store: Store) {
    this.#open = new Array(store.count).fill(undefined);
    this.#codes = new Array(store.count).fill(undefined);
    store.trail.afterUndo.push(() => this.#reopen(store.trail.depth + 1));
  }

  /** How many codes there are. */
  get count(): number {
    return 2 * this.#xs.length;
  }

  variableOf(code: number): number {
    return this.#xs[code >> 1];
  }

  relationOf(code: number): number {
    return this.#relations[code >> 1] | code & 1;
  }

  valueOf(code: number): number {
    return this.#values[code >> 1];
  }

  literalOf(code: number): Literal {
    return { x: this.variableOf(code), relation: this.relationOf(code), value: this.valueOf(code) };
  }

  /**
   * The code of a literal that is neither true nor false at the root. If it is false now,
   * `falseSince` is the level at which it became so.
   */
  codeOf(x: number, relation: number, value: number, falseSince: number = NONE): number {
    const { store } = this;
    if (store.capacity(x) === 2) {
      // All literals on two values are one atom: that `x` has the first.
      const first = store.valueAt(x, 0);
      const onFirst = relation >= LE || value === first;
      relation = EQ | (relation & 1) ^ (onFirst ? 0 : 1);
      value = first;
    }
    const codes = this.#codes[x] ??= new Map();
    const key = 2 * value + (relation >> 1);
    let code = codes.get(key);
    if (code === undefined) {
      codes.set(key, code = this.#create(x, relation & ~1, value));
      if (falseSince === NONE) this.#open[x]!.push(code >> 1);
      else this.#decide(code ^ (relation & 1) ^ 1, falseSince);
    }
    return code | relation & 1;
  }

  /** Catches up with the domain of `x`. Writes the codes that became false, and counts them. */
  update(x: number, falsified: number[]): number {
    const open = this.#open[x];
    if (open === undefined) return 0;
    const { store } = this;
    store.work += 2 * open.length;
    let count = 0;
    for (let i = open.length - 1; i >= 0; i--) {
      const atom = open[i];
      const relation = this.#relations[atom];
      let code = 2 * atom;
      if (holds(store, x, relation ^ 1, this.#values[atom])) code++;
      else if (!holds(store, x, relation, this.#values[atom])) continue;
      open[i] = open[open.length - 1];
      open.pop();
      this.#decide(code, store.trail.depth);
      falsified[count++] = code ^ 1;
    }
    return count;
  }

  #create(x: number, relation: number, value: number): number {
    const code = this.count;
    this.#xs.push(x);
    this.#relations.push(relation);
    this.#values.push(value);
    this.#nextInLevel.push(NONE);
    this.#open[x] ??= [];
    if (code === this.truth.length) {
      const larger = new Int8Array(2 * code);
      larger.set(this.truth);
      this.truth = larger;
    }
    return code;
  }

  #decide(code: number, level: number): void {
    this.truth[code] = 1;
    this.truth[code ^ 1] = -1;
    while (this.#levelHeads.length <= level) this.#levelHeads.push(NONE);
    this.#nextInLevel[code >> 1] = this.#levelHeads[level];
    this.#levelHeads[level] = code >> 1;
  }

  #reopen(level: number): void {
    if (level >= this.#levelHeads.length) return;
    for (let atom = this.#levelHeads[level]; atom !== NONE; atom = this.#nextInLevel[atom]) {
      this.truth[2 * atom] = this.truth[2 * atom + 1] = 0;
      this.#open[this.#xs[atom]]!.push(atom);
    }
    this.#levelHeads[level] = NONE;
  }
}
