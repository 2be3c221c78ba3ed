// deno-lint-ignore-file
import type { Random } from "../../runtime/random.ts";
import type { Landscape } from "./landscape.ts";
import { P } from "./moves.ts";

let VARIABLES = 16;
let TRIALS = 100;
let VALUES = 100;
let TENURE = 3;
let GROWTH = 1.001;
let UP = 1;
let ALL = 1;
let FIRST = 0;
let CW = 1;

/**
 * A walk that weights its constraints. Each step takes the best of some moves that may mend one
 * violated constraint. If that is no gain, the violated constraints gain weight. That the cost be
 * below a bound is one more constraint.
 */
export class Breakout {
  /** The step at which each variable may move again. */
  readonly #freeAt: Float64Array;
  readonly #seenAt: Float64Array;
  readonly #units: Float64Array;
  steps: number = 0;
  /** What a constraint gains. It grows, so that old gains fade. */
  #gain: number = 1;
  #costWeight: number;
  #bound: number = Infinity;
  #excess: number = 0;
  #trials: number = 0;
  #best: number = 0;
  #ties: number = 0;
  #variable: number = -1;
  #value: number = 0;
  #partner: number = -1;

  constructor(private readonly landscape: Landscape, private readonly random: Random) {
    const { circuit: { nodes, weights }, penalties, cost } = landscape;
    this.#freeAt = new Float64Array(nodes.length);
    this.#seenAt = new Float64Array(nodes.length);
    this.#units = weights.map((_, node) => 1 / nodes[node].step);
    for (const node of penalties) {
      if (landscape.circuit.isPenalty[node]) weights[node] = this.#units[node];
    }
    this.#costWeight = this.#units[cost];
  }

  /** Walks until the circuit's work reaches `until`. True if it stops at a solution below `bound`. */
  walk(bound: number, until: number): boolean {
    const { circuit, circuit: { violated, values }, cost } = this.landscape;
    this.#bound = bound - 1;
    for (;;) {
      this.#excess = Math.max(0, values[cost] - this.#bound);
      if (violated.size === 0 && this.#excess === 0) return true;
      if (circuit.work >= until) return false;
      this.#step();
    }
  }

  #step(): void {
    const { landscape: { circuit, circuit: { violated, values }, moves, cost }, random } = this;
    const at = random.below(
      violated.size + Number(this.#excess > 0 && (CW > 0 || violated.size === 0)),
    );
    const focus = at < violated.size ? violated.members[at] : cost;
    this.steps++;
    circuit.work += 10;
    this.#choose(focus);
    if (this.#best >= 0) this.#reweigh(focus);
    const x = this.#variable;
    if (x < 0 || this.#best > 0 && !random.chance(UP)) return;
    const old = values[x];
    moves.attempt(x, this.#value, this.#partner);
    moves.keep(x, old, this.#partner);
    this.#freeAt[x] = this.steps + 1 + random.below(TENURE) + Math.min(1, TENURE);
    if (this.#partner >= 0) this.#freeAt[this.#partner] = this.#freeAt[x];
  }

  #choose(focus: number): void {
    const { moves, blame } = this.landscape;
    this.#best = Infinity;
    this.#variable = -1;
    this.#trials = 0;
    for (let draws = 0; draws < VARIABLES && this.#trials < TRIALS; draws++) {
      const x = blame.find(focus);
      if (x < 0 || this.#seenAt[x] === this.steps || this.#freeAt[x] > this.steps) continue;
      this.#seenAt[x] = this.steps;
      const list = moves.listOf(x);
      if (blame.hint === blame.hint && moves.allows(x, blame.hint)) this.#try(x, blame.hint);
      else if (list && list.length <= VALUES) {
        for (let i = 0; i < list.length; i++) this.#try(x, list[i]);
      } else for (let i = 0; i < VALUES; i++) this.#try(x, moves.draw(x));
      if (FIRST && this.#best < 0) return;
    }
  }

  #try(x: number, value: number): void {
    const { circuit, circuit: { values }, moves, cost } = this.landscape;
    if (value === values[x]) return;
    const partner = moves.partner(x, value);
    if (partner >= 0 && this.#freeAt[partner] > this.steps) return;
    const change = moves.attempt(x, value, partner) +
      this.#costWeight * (Math.max(0, values[cost] - this.#bound) - this.#excess);
    circuit.undo();
    this.#trials++;
    if (change > this.#best) return;
    if (change < this.#best) this.#ties = 0;
    if (this.#ties++ > 0 && this.random.below(this.#ties) > 0) return;
    this.#best = change;
    this.#variable = x;
    this.#value = value;
    this.#partner = partner;
  }

  #reweigh(focus: number): void {
    const { circuit, circuit: { violated, weights }, penalties, cost } = this.landscape;
    const units = this.#units;
    const gain = this.#gain *= GROWTH;
    if (ALL) {
      for (let i = 0; i < violated.size; i++) {
        weights[violated.members[i]] += gain * units[violated.members[i]];
      }
      circuit.work += violated.size >> 2;
    } else if (focus !== cost) weights[focus] += gain * units[focus];
    if (ALL > 1 ? this.#excess > 0 : focus === cost) this.#costWeight += gain * units[cost];
    if (gain < RESCALE) return;
    for (const node of penalties) {
      if (weights[node] > 0) weights[node] = Math.max(weights[node] / gain, FLOOR * units[node]);
    }
    this.#costWeight = Math.max(this.#costWeight / gain, FLOOR * units[cost]);
    circuit.work += penalties.length >> 1;
    this.#gain = 1;
  }
}
let RESCALE = 1.5;
let FLOOR = 1;
((globalThis as any).RELOAD ??= []).push(() => {
  VARIABLES = P("VARS", 16);
  TRIALS = P("TRIALS", 100);
  VALUES = P("VALUES", 100);
  TENURE = P("TENURE", 3);
  GROWTH = P("GROWTH", 1.001);
  UP = P("UP", 1);
  ALL = P("ALL", 1);
  FIRST = P("FIRST", 0);
  CW = P("CW", 1);
  RESCALE = P("RESCALE", 1.5);
  FLOOR = P("FLOOR", 1);
});
