/** Finds a variable whose change may lower a node, by a random descent through what it reads. */

import { highOf, lowOf } from "../../../model/ranges.ts";
import type { Random } from "../../../runtime/random.ts";
import type { Circuit } from "./circuit.ts";
import { type Histogram, IS_ZERO, LOOKUP, MAGNITUDE, VARIABLE } from "./node.ts";

export class Blame {
  /** A value that the variable last found should take, or NaN if nothing is known. */
  hint: number = NaN;
  readonly #lows: Float64Array;
  readonly #highs: Float64Array;

  /** Up to `maxDraws` random terms of a sum are looked at for one that can go the right way. */
  constructor(
    private readonly circuit: Circuit,
    private readonly random: Random,
    private readonly maxDraws: number,
  ) {
    const { nodes, values } = circuit;
    this.#lows = values.map((_, node) => lowOf(nodes[node].values));
    this.#highs = values.map((_, node) => highOf(nodes[node].values));
  }

  /** The node of a variable, or -1 if the descent ends at a constant. */
  find(node: number): number {
    const { circuit, circuit: { nodes, inputs, values }, random } = this;
    // The way in which the node should go: up if positive, down if negative, any if 0.
    let way = -1;
    this.hint = NaN;
    while (node >= 0 && nodes[node].kind !== VARIABLE) {
      const { kind, input, gate, histogram } = nodes[node];
      circuit.work += 4;
      this.hint = NaN;
      if (histogram) {
        node = this.#member(histogram, node - histogram.origin, way);
        way = 0;
      } else if (gate) {
        node = gate.blame(values, random);
        way = 0;
      } else if (input.nodes.length === 0) return -1;
      else {
        if (kind === LOOKUP) way = 0;
        else if (kind === MAGNITUDE) way *= Math.sign(inputs[node]);
        else if (kind === IS_ZERO) way *= -Math.sign(inputs[node]);
        const term = this.#term(input.nodes, input.coeffs, way);
        way *= Math.sign(input.coeffs[term]);
        node = input.nodes[term];
      }
    }
    return node;
  }

  #term(sources: readonly number[], coeffs: readonly number[], way: number): number {
    const { circuit, random } = this;
    for (let draws = Math.min(4 * sources.length, this.maxDraws);; draws--) {
      const term = random.below(sources.length);
      const end = way * coeffs[term] > 0 ? this.#highs : this.#lows;
      circuit.work++;
      if (way === 0 || draws <= 0 || circuit.values[sources[term]] !== end[sources[term]]) {
        return term;
      }
    }
  }

  #member({ members }: Histogram, value: number, way: number): number {
    const { circuit, circuit: { values }, random } = this;
    if (members.length === 0) return -1;
    let found = random.pick(members);
    if (way > 0 || way === 0 && random.chance(0.5)) this.hint = value;
    else {
      circuit.work += members.length >> 2;
      for (let i = 0, seen = 0; i < members.length; i++) {
        if (values[members[i]] === value && random.below(++seen) === 0) found = members[i];
      }
    }
    return found;
  }
}
