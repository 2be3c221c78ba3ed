/**
 * The values of all nodes under one assignment, kept up to date as variables change.
 *
 * A trial is one or more `assign`, then `settle`, then `keep` or `undo`. A change adds to the
 * inputs of the nodes that read it and queues them by depth, so each is computed once. The state as
 * of the last `keep` stands beside the present one.
 */

import { lowOf } from "../../../model/ranges.ts";
import type { Task } from "../../../runtime/task.ts";
import { Pool } from "../pool.ts";
import { activate, GATE, LOOKUP, type Node, VARIABLE } from "./node.ts";
import type { Plan } from "./plan.ts";
import { Wires } from "./wires.ts";

const IDLE = -2;
const END = -1;
const NODES_PER_STEP = 2048;

export class Circuit {
  work: number = 0;
  readonly nodes: readonly Node[];
  readonly values: Float64Array;
  readonly inputs: Float64Array;
  /** What a unit of each node's value adds to the score. */
  readonly weights: Float64Array;
  /** The penalties that are not 0, as of the last `keep`. */
  readonly violated: Pool;
  readonly #isPenalty: Uint8Array;
  readonly #kinds: Uint8Array;
  readonly #tables: Int32Array;
  #wires!: Wires;
  /** One linked list per depth. */
  #heads!: Int32Array;
  readonly #links: Int32Array;
  /** The nodes that this trial has reached: as many as were queued, once it is settled. */
  readonly #reached: Int32Array;
  readonly #keptInputs: Float64Array;
  readonly #keptValues: Float64Array;
  #queued: number = 0;

  /** Every variable starts at its least value. Only the penalties and `outputs` are kept right. */
  static *of(plan: Plan, outputs: readonly number[]): Task<Circuit> {
    const circuit = new Circuit(plan);
    circuit.#wires = yield* Wires.of(plan.nodes, [...plan.penalties, ...outputs]);
    circuit.#heads = new Int32Array(circuit.#wires.depth + 1).fill(END);
    for (let node = 0; node < plan.nodes.length; node++) {
      circuit.#initialise(node);
      if (node % NODES_PER_STEP === 0) yield;
    }
    for (const node of plan.penalties) circuit.setPenalty(node, true);
    return circuit;
  }

  private constructor({ nodes, tables, cells }: Plan) {
    this.nodes = nodes;
    [this.values, this.inputs, this.weights, this.#keptInputs, this.#keptValues] = Array
      .from({ length: 5 }, () => new Float64Array(nodes.length));
    this.violated = new Pool(nodes.length);
    this.#isPenalty = new Uint8Array(nodes.length);
    this.#kinds = new Uint8Array(nodes.length).map((_, node) => nodes[node].kind);
    this.#links = new Int32Array(nodes.length).fill(IDLE);
    this.#reached = new Int32Array(nodes.length);
    this.#tables = new Int32Array(cells);
    for (const [start, table] of tables) this.#tables.set(table, start);
  }

  /** Changes a variable, at most once in a trial. */
  assign(variable: number, value: number): void {
    this.#touch(variable);
    this.inputs[variable] = value;
  }

  /** Brings all nodes up to date, and returns the change of the weighted sum of their values. */
  settle(): number {
    const { values, inputs, weights } = this;
    const { starts, targets, coeffs, rowStarts, origins, sizes } = this.#wires;
    const heads = this.#heads, links = this.#links, reached = this.#reached;
    let change = 0;
    let wires = 0;
    let count = 0;
    for (let depth = 0; count < this.#queued; depth++) {
      for (let node = heads[depth]; node !== END; node = links[node]) {
        reached[count++] = node;
        const old = values[node];
        const value = this.#compute(node);
        if (value === old) continue;
        values[node] = value;
        change += weights[node] * (value - old);
        const end = starts[node + 1];
        wires += end - starts[node];
        for (let wire = starts[node]; wire < end; wire++) {
          const target = targets[wire];
          if (links[target] === IDLE) this.#touch(target);
          inputs[target] += coeffs[wire] * (value - old);
        }
        for (let wire = rowStarts[node]; wire < rowStarts[node + 1]; wire++) {
          const left = origins[wire] + old | 0;
          const entered = origins[wire] + value | 0;
          if (links[left] === IDLE) this.#touch(left);
          if (links[entered] === IDLE) this.#touch(entered);
          inputs[left] -= sizes[wire];
          inputs[entered] += sizes[wire];
        }
      }
      heads[depth] = END;
      wires++;
    }
    this.work += 6 + count + (wires + count >> 2);
    return change;
  }

  /**
   * Whether this trial, as far as the sum of their cube roots tells, only permutes the weighted
   * values.
   */
  onlyPermutes(): boolean {
    let balance = 0;
    for (let i = 0; i < this.#queued; i++) {
      const node = this.#reached[i];
      if (this.weights[node] === 0) continue;
      balance += Math.cbrt(this.values[node]) - Math.cbrt(this.#keptValues[node]);
    }
    return Math.abs(balance) < 1e-9;
  }

  undo(): void {
    const { values, inputs } = this;
    for (let i = 0; i < this.#queued; i++) {
      const node = this.#reached[i];
      inputs[node] = this.#keptInputs[node];
      values[node] = this.#keptValues[node];
      this.#links[node] = IDLE;
    }
    this.#queued = 0;
  }

  keep(): void {
    for (let i = 0; i < this.#queued; i++) {
      const node = this.#reached[i];
      this.#links[node] = IDLE;
      const old = this.#keptValues[node];
      this.#keptValues[node] = this.values[node];
      this.#keptInputs[node] = this.inputs[node];
      if (this.#isPenalty[node] === 0 || this.values[node] > 0 === old > 0) continue;
      if (this.values[node] > 0) this.violated.add(node);
      else this.violated.delete(node);
    }
    this.#queued = 0;
  }

  /** Makes a node a penalty with its first weight, or an ordinary node without weight. */
  setPenalty(node: number, isPenalty: boolean): void {
    if (this.#isPenalty[node] === Number(isPenalty)) return;
    this.#isPenalty[node] = Number(isPenalty);
    this.weights[node] = Number(isPenalty) / this.nodes[node].step;
    if (this.values[node] === 0) return;
    if (isPenalty) this.violated.add(node);
    else this.violated.delete(node);
  }

  /** Weights each penalty so that a move changes it by about 1. */
  resetWeights(): void {
    this.nodes.forEach(({ step }, node) => this.weights[node] = this.#isPenalty[node] / step);
  }

  /** Adds `gain` times its first weight to a penalty's. */
  raise(node: number, gain: number): void {
    this.weights[node] += gain / this.nodes[node].step;
  }

  #touch(node: number): void {
    this.#queued++;
    const depth = this.#wires.depths[node];
    this.#links[node] = this.#heads[depth];
    this.#heads[depth] = node;
  }

  #compute(node: number): number {
    const kind = this.#kinds[node];
    if (kind === LOOKUP) return this.#tables[this.inputs[node] | 0];
    if (kind !== GATE) return activate(kind, this.inputs[node]);
    const gate = this.nodes[node].gate!;
    this.work += gate.work;
    return gate.compute(this.values);
  }

  #initialise(node: number): void {
    const { values, inputs } = this;
    const { kind, input: { nodes, coeffs, constant }, histogram } = this.nodes[node];
    if (histogram && histogram !== this.nodes[node - 1]?.histogram) {
      const { members, sizes, origin } = histogram;
      members.forEach((member, i) => inputs[origin + values[member]] += sizes[i]);
    }
    inputs[node] += kind === VARIABLE ? lowOf(this.nodes[node].values) : constant;
    nodes.forEach((source, i) => inputs[node] += coeffs[i] * values[source]);
    this.#keptInputs[node] = inputs[node];
    this.#keptValues[node] = values[node] = this.#compute(node);
  }
}
