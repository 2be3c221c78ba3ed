/** Model rotation: from one necessary constraint, finds others without a search. */

import { satisfies } from "../../model/check.ts";
import type { Assignment, Instance } from "../../model/instance.ts";
import { highOf, includes, lowOf, sizeOf, valuesOf } from "../../model/ranges.ts";
import { scopeOf } from "../../model/scope.ts";
import type { Variable } from "../../model/term.ts";
import type { Params } from "../../runtime/params/mod.ts";
import type { Task } from "../../runtime/task.ts";

/**
 * An assignment that violates just one constraint of a set shows that no conflict in the set can
 * do without it. Changing one value often gives such an assignment for another constraint.
 */
export class ModelRotation {
  readonly #scopes: Map<number, Variable[]> = new Map();
  readonly #constraintsOn: Map<Variable, number[]> = new Map();

  /** `positions` are all the constraints that a later set may hold. */
  constructor(
    private readonly instance: Instance,
    positions: readonly number[],
    private readonly params: Params,
  ) {
    for (const position of positions) {
      const scope = [...scopeOf(instance.constraints[position])];
      this.#scopes.set(position, scope);
      for (const x of scope) {
        if (!this.#constraintsOn.get(x)?.push(position)) this.#constraintsOn.set(x, [position]);
      }
    }
  }

  /** Adds to `necessary` what follows from `values`, which of all the `set` violate only `first`. */
  *rotate(
    values: Assignment,
    first: number,
    set: ReadonlySet<number>,
    necessary: Set<number>,
  ): Task<void> {
    const { rotationChecks, rotationVisits } = this.params;
    const visits = new Map<number, number>();
    const pending: [violated: number, changes: Change | undefined][] = [[first, undefined]];
    const now = Array.from(values);
    let checks = rotationChecks;
    const holds = (position: number): boolean => {
      checks -= this.#scopes.get(position)!.length;
      return satisfies(this.instance.constraints[position], now);
    };
    for (let next; checks > 0 && (next = pending.pop());) {
      const [violated, changes] = next;
      const path = pathOf(changes);
      for (const { x, value } of path) now[x] = value;
      for (const x of this.#scopes.get(violated)!) {
        const old = now[x.id];
        for (const value of this.#valuesToTry(x, old)) {
          now[x.id] = value;
          if (checks <= 0 || value === old || !holds(violated)) continue;
          const other = onlyOne(this.#constraintsOn.get(x)!, (i) => set.has(i) && !holds(i));
          if (other === undefined || (visits.get(other) ?? 0) >= rotationVisits) continue;
          visits.set(other, (visits.get(other) ?? 0) + 1);
          if (!necessary.has(other)) checks = rotationChecks;
          necessary.add(other);
          pending.push([other, { x: x.id, value, before: changes }]);
        }
        now[x.id] = old;
        yield;
      }
      for (const { x } of path) now[x] = values[x];
    }
  }

  #valuesToTry({ domain }: Variable, old: number): Iterable<number> {
    if (sizeOf(domain) <= this.params.rotationValues) return valuesOf(domain);
    return [old - 1, old + 1, lowOf(domain), highOf(domain)].filter((v) => includes(domain, v));
  }
}

/** The last of a chain of changes to an assignment. */
interface Change {
  readonly x: number;
  readonly value: number;
  readonly before: Change | undefined;
}

function pathOf(last: Change | undefined): Change[] {
  const path: Change[] = [];
  for (let change = last; change; change = change.before) path.push(change);
  return path.reverse();
}

function onlyOne(items: readonly number[], test: (item: number) => boolean): number | undefined {
  let found: number | undefined;
  for (const item of items) {
    if (!test(item)) continue;
    if (found !== undefined) return undefined;
    found = item;
  }
  return found;
}
