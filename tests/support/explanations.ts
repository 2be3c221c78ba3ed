/** Checks what propagators cite for their changes and failures, against all solutions. */

import * as at from "../../src/engine/implication_trail.ts";
import { EQ, GT, LE, type Literal, NE } from "../../src/engine/literal.ts";
import type { Propagator } from "../../src/engine/propagator.ts";
import type { Network } from "../../src/compile/network.ts";
import { Past } from "../../src/engine/past.ts";

const SIGNS = ["=", "≠", "≤", ">"];

/**
 * For the implication trail's entries from `since` on, and the failure if there was one: whatever is cited
 * held at the time, and no solution meets all of it while denying what it explains. A bound is also
 * asked for in the weakest form that was news.
 */
export function checkExplanations(
  { store, queue }: Network,
  solutions: readonly (readonly number[])[],
  since: number,
  failed: boolean,
): void {
  const implications = store.implications!;
  const check = (propagator: Propagator, time: number, detail: number, claim?: Literal): void => {
    const cited: Literal[] = [];
    const past = new Past(store, implications, {
      cited(entry, relation, value) {
        cited.push({ x: implications.entries[entry + at.VARIABLE], relation, value });
      },
    });
    const fault = (text: string): Error =>
      new Error(`${propagator.constructor.name} ${text}, for ${claim ? show(claim) : "a failure"}`);
    const addReason = past.addReason.bind(past);
    past.addReason = (x, relation, value) => {
      if (!held(past, { x, relation, value })) {
        throw fault(`cites the false ${show({ x, relation, value })}`);
      }
      addReason(x, relation, value);
    };
    Object.assign(past, { time, detail });
    if (claim) propagator.explain(past, claim.x, claim.relation, claim.value);
    else propagator.explainFailure(past);
    const counterexample = solutions.find((values) =>
      cited.every((literal) => meets(values, literal)) && !(claim && meets(values, claim))
    );
    if (counterexample) throw fault(`cites only ${cited.map(show)}, despite ${counterexample}`);
  };
  for (let entry = since; entry < implications.top; entry += at.ENTRY_WORDS) {
    const word = (offset: number): number => implications.entries[entry + offset];
    if (word(at.CAUSE) < 0) continue;
    const [x, relation, asked] = [at.VARIABLE, at.ASKED_RELATION, at.ASKED_VALUE].map(word);
    const values = [asked];
    if (relation === word(at.RELATION) && relation === GT) values.push(word(at.OLD_MIN));
    if (relation === word(at.RELATION) && relation === LE) values.push(word(at.OLD_MAX) - 1);
    for (const value of values) {
      check(queue.propagators[word(at.CAUSE)], entry, word(at.DETAIL), { x, relation, value });
    }
  }
  if (!failed) return;
  const { top, detail, refusal, refusal: { x } } = implications;
  if (x === at.NONE) return check(queue.failed!, top, detail);
  if (refusal.relation !== at.ALL_VALUES) return check(queue.failed!, top, detail, refusal);
  for (let value = store.min(x); value <= store.max(x); value = store.next(x, value)) {
    check(queue.failed!, top, detail, { x, relation: NE, value });
  }
}

function meets(values: readonly number[], { x, relation, value }: Literal): boolean {
  const holds = relation <= NE ? values[x] === value : values[x] <= value;
  return holds === (relation === EQ || relation === LE);
}

function held(past: Past, { x, relation, value }: Literal): boolean {
  if (relation === NE) return !past.has(x, value);
  if (relation === EQ) return past.min(x) === value && past.max(x) === value;
  return relation === LE ? past.max(x) <= value : past.min(x) > value;
}

function show({ x, relation, value }: Literal): string {
  return `x${x} ${SIGNS[relation]} ${value}`;
}
