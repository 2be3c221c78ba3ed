/**
 * The moves on the variables of a circuit. A variable takes a new value; if its group has no room
 * for that, a holder of the value takes the old one in exchange. So permutations and exact counts,
 * once they hold, go on holding.
 */

import { highOf, includes, lowOf, valuesOf } from "../../model/ranges.ts";
import type { Random } from "../../runtime/random.ts";
import type { Task } from "../../runtime/task.ts";
import type { Circuit } from "./circuit/circuit.ts";
import { isConstant, isNode } from "./circuit/form.ts";
import { Group, MAX_SPAN } from "./group.ts";
import type { Quota, Translation } from "./measures/translation.ts";

export class Moves {
  /** The nodes of the variables. */
  readonly variables: Int32Array;
  readonly #lists: (Int32Array | undefined)[] = [];
  readonly #groups: (Group | undefined)[] = [];
  readonly #fewValues: number;
  readonly #partnerDraws: number;
  readonly #holderDraws: number;

  constructor(
    private readonly circuit: Circuit,
    { searched, quotas, plan: { params } }: Translation,
    private readonly random: Random,
  ) {
    this.#fewValues = params.localFewValues;
    this.#partnerDraws = params.localPartnerDraws;
    this.#holderDraws = params.localHolderDraws;
    this.variables = Int32Array.from(searched.keys());
    const lists = new Map<string, Int32Array>();
    this.#lists.length = this.#groups.length = circuit.nodes.length;
    for (const x of this.variables) {
      const { values } = circuit.nodes[x];
      if (highOf(values) - lowOf(values) >= MAX_SPAN) continue;
      const key = String(values);
      if (!lists.has(key)) lists.set(key, Int32Array.from(valuesOf(values)));
      this.#lists[x] = lists.get(key);
    }
    for (const quota of quotas) this.#group(quota);
  }

  /** The values of `x`, unless they are very many. */
  listOf(x: number): Int32Array | undefined {
    return this.#lists[x];
  }

  allows(x: number, value: number): boolean {
    return includes(this.circuit.nodes[x].values, value);
  }

  /** A value of `x`, nearly always another. Among many, often a jump of any order of magnitude. */
  draw(x: number): number {
    const { circuit, random } = this;
    const list = this.#lists[x];
    const current = circuit.values[x];
    if (list && (list.length <= this.#fewValues || random.chance(0.5))) {
      const value = list[random.below(list.length - 1)];
      return value === current ? list[list.length - 1] : value;
    }
    const { values } = circuit.nodes[x];
    const [low, high] = [lowOf(values), highOf(values)];
    const jump = 1 + random.below(2 ** random.below(33 - Math.clz32(high - low)));
    const value = Math.max(low, Math.min(current + (random.chance(0.5) ? jump : -jump), high));
    return includes(values, value) ? value : list ? random.pick(list) : low;
  }

  /** The variable with which `x` exchanges if it is to take `value`, or -1. */
  partner(x: number, value: number): number {
    const group = this.#groups[x];
    const old = this.circuit.values[x];
    if (group === undefined || group.roomFor(value) > 0 || group.roomFor(old) < 0) return -1;
    return group.holder(value, old, this.random, this.#holderDraws);
  }

  /** For a variable in no group, another one with which it can exchange values, or -1. */
  anyPartner(x: number): number {
    if (this.#groups[x] !== undefined) return -1;
    const { circuit, circuit: { values }, random, variables } = this;
    for (let draws = 0; draws < this.#partnerDraws; draws++) {
      const y = random.pick(variables);
      circuit.work++;
      if (values[y] === values[x] || this.#groups[y] !== undefined) continue;
      if (this.allows(x, values[y]) && this.allows(y, values[x])) return y;
    }
    return -1;
  }

  /**
   * Starts a trial, and returns its change of the score. It ends by `keep` or by `circuit.undo`.
   */
  attempt(x: number, value: number, partner: number): number {
    const { circuit } = this;
    circuit.assign(x, value);
    if (partner >= 0) circuit.assign(partner, circuit.values[x]);
    return circuit.settle();
  }

  /** Ends the trial in which `x` left the value `old`. */
  keep(x: number, old: number, partner: number): void {
    const value = this.circuit.values[x];
    this.#groups[x]?.note(x, old, value);
    if (partner >= 0) this.#groups[partner]?.note(partner, value, old);
    this.circuit.keep();
  }

  /** Moves `x` alone. */
  put(x: number, value: number): void {
    const old = this.circuit.values[x];
    this.attempt(x, value, -1);
    this.keep(x, old, -1);
  }

  /** Gives `x` a random value, by an exchange or else one for which its group has room. */
  scatter(x: number): void {
    const { circuit: { values }, random } = this;
    const [group, list, old] = [this.#groups[x], this.#lists[x], values[x]];
    let value = list ? random.pick(list) : this.draw(x);
    const partner = value === old ? -1 : this.partner(x, value);
    if (group && partner < 0) {
      const roomy = list!.filter((v) => group.roomFor(v) + Number(v === old) > 0);
      if (roomy.length > 0) value = random.pick(roomy);
    }
    this.attempt(x, value, partner);
    this.keep(x, old, partner);
  }

  *scatterAll(): Task<void> {
    for (const x of this.random.shuffle(this.variables.slice())) {
      this.scatter(x);
      yield;
    }
  }

  /**
   * A variable is in the first group that takes it, and a group takes all its variables or none.
   */
  #group(quota: Quota): void {
    const members = Int32Array.from(quota.forms.flatMap((form) => form.nodes));
    const plain = quota.forms.every((form) => isConstant(form) || isNode(form));
    const free = members.every((x) => this.#lists[x] && !this.#groups[x]);
    if (!plain || !free || members.length < 2 || new Set(members).size < members.length) return;
    const group = Group.of(this.circuit, members, quota);
    for (const x of members) this.#groups[x] = group;
  }
}
