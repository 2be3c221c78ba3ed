/** Gives pairs of tasks that cannot overlap a variable for their order, to branch and learn on. */

import { highOf, lowOf, sizeOf } from "../../model/ranges.ts";
import { NO_NODE, nodeOf } from "../../propagators/scheduling/signed.ts";
import type { TaskList } from "../../propagators/scheduling/tasks.ts";
import { type GraphDraft, type Guard, opposite } from "./graph_draft.ts";

/** Variables. A task is exempt while its length is 0. */
export interface Task {
  readonly origin: number;
  readonly length: number;
}

export function tasksOf({ origins, lengths }: TaskList): Task[] {
  return origins.map((origin, i) => ({ origin, length: lengths[i] }));
}

export class Orders {
  /** The pairs of origins between which the model itself has a conditional precedence. */
  readonly #stated: Set<number> = new Set();
  /** The lengths with which a pair of origins has been kept apart here. */
  readonly #separated: Set<string> = new Set();
  readonly #count: number;

  constructor(private readonly draft: GraphDraft) {
    this.#count = draft.domains.length;
    for (const { from, to, guard } of draft.precedences) {
      if (guard !== NO_NODE) this.#stated.add(this.#keyOf(from >> 1, to >> 1));
    }
  }

  /** Whether `separate` can take any two of these tasks. */
  suit(tasks: readonly Task[]): boolean {
    const { domains } = this.draft;
    const origins = new Set(tasks.map(({ origin }) => origin));
    return origins.size === tasks.length &&
      tasks.every(({ length }) =>
        !origins.has(length) && lowOf(domains[length]) >= 0 && highOf(domains[length]) > 0
      );
  }

  /** Whether the model has orders of its own for most pairs, as when it adds setup times by hand. */
  areStated(tasks: readonly Task[]): boolean {
    let stated = 0;
    for (const a of tasks) {
      for (const b of tasks) stated += Number(this.#stated.has(this.#keyOf(a.origin, b.origin)));
    }
    return 2 * stated > tasks.length * (tasks.length - 1);
  }

  /** States that one task ends before the other starts, unless either has a length of 0. */
  separate(a: Task, b: Task): void {
    if (a.origin > b.origin) return this.separate(b, a);
    const key = `${a.origin} ${a.length} ${b.origin} ${b.length}`;
    if (this.#separated.has(key)) return;
    this.#separated.add(key);
    const { draft } = this;
    const absences = [a, b].filter(({ length }) => lowOf(draft.domains[length]) === 0)
      .map(({ length }): Guard => ({ guard: nodeOf(length, -1), level: 0 }));
    const aFirst = draft.newGuard();
    const bFirst = absences.length === 0 ? opposite(aFirst) : draft.newGuard();
    this.#precede(a, b, aFirst);
    this.#precede(b, a, bFirst);
    if (absences.length === 0) return;
    draft.addClause(aFirst, bFirst, ...absences);
    draft.addClause(opposite(aFirst), opposite(bFirst));
    for (const absent of absences) {
      draft.addClause(opposite(aFirst), opposite(absent));
      draft.addClause(opposite(bFirst), opposite(absent));
    }
  }

  /** The guard implies that both tasks have a positive length. */
  #precede(first: Task, second: Task, guard: Guard): void {
    const lengths = this.draft.domains[first.length];
    const [from, to] = [nodeOf(first.origin), nodeOf(second.origin)];
    if (sizeOf(lengths) - Number(lowOf(lengths) === 0) === 1) {
      this.draft.add(from, NO_NODE, highOf(lengths), to, guard);
    } else this.draft.add(from, nodeOf(first.length), 0, to, guard);
  }

  #keyOf(x: number, y: number): number {
    return Math.min(x, y) * this.#count + Math.max(x, y);
  }
}
