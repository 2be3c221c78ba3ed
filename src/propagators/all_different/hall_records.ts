/** What the matching keeps to explain its removals by Hall sets. */

import type { Explanation } from "../../engine/explanation.ts";
import { IndexSet } from "../../engine/index_set.ts";
import type { Store } from "../../engine/store.ts";
import type { DistinctSpec } from "./distinct_values.ts";
import { Memo } from "../support/memo.ts";

/**
 * Remembers how the terms of Hall sets were matched, to explain a removal later by the smallest
 * Hall set that holds the value. A record is a count, and that many pairs of a position and its
 * value. No variable may occur twice in the list.
 */
export class HallRecords {
  readonly #memo: Memo;
  readonly #members: IndexSet;

  constructor(private readonly store: Store, private readonly spec: DistinctSpec) {
    this.#memo = new Memo(store);
    this.#members = new IndexSet(spec.list.length);
  }

  open(): void {
    this.#memo.open();
    this.#memo.add(0);
  }

  add(position: number, value: number): void {
    const memo = this.#memo;
    memo.add(position);
    memo.add(value);
    memo.increment();
  }

  /** Cites the domains that left no `value` for `x`. */
  addReason(explanation: Explanation, x: number, value: number): void {
    const { list, offsets } = this.spec;
    const memo = this.#memo;
    const members = this.#members;
    const first = explanation.detail + 1;
    const end = first + 2 * memo.at(explanation.detail);
    const wanted = value + offsets[list.indexOf(x)];
    members.clear();
    for (let at = first; at < end; at += 2) {
      if (memo.at(at + 1) === wanted) members.add(memo.at(at));
    }
    for (let i = 0; i < members.size; i++) {
      const p = members.items[i];
      const min = explanation.min(list[p]);
      const max = explanation.max(list[p]);
      explanation.addDomain(list[p]);
      for (let at = first; at < end; at += 2) {
        const own = memo.at(at + 1) - offsets[p];
        if (own < min || own > max || members.has(memo.at(at))) continue;
        if (explanation.has(list[p], own)) members.add(memo.at(at));
      }
    }
    this.store.work += members.size * (end - first) >> 2;
  }
}
