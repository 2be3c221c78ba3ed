/** Constraints in which values are positions in a list, counted from 0. */

import { UsageError } from "../../model/errors.ts";
import { fields, oneOf } from "../checks.ts";
import { Arguments } from "../arguments.ts";
import { Measure } from "../quantities.ts";
import type { Constraint, IntLike, Quantity } from "../types.ts";

/** Which position is meant when several terms tie. */
export type Rank = "first" | "last" | "any";

/** The position of the least term; by default the first such. */
export function minimumArg(terms: readonly IntLike[], rank: Rank = "first"): Quantity {
  return position("minimumArg", terms, rank);
}

/** The position of the greatest term; by default the first such. */
export function maximumArg(terms: readonly IntLike[], rank: Rank = "first"): Quantity {
  return position("maximumArg", terms, rank);
}

function position(kind: "minimumArg" | "maximumArg", terms: unknown, rank: Rank): Quantity {
  const read = new Arguments(kind);
  const list = read.someTerms(terms);
  oneOf(kind, rank, ["first", "last", "any"]);
  return new Measure(read, (condition) => ({ kind, list, startIndex: 0, rank, condition }));
}

/**
 * With two lists, `terms[i] = j` implies `other[j] = i`; one list is its own inverse. With one term
 * as `other`, exactly one of the terms is 1, and `other` is its position.
 */
export function channel(
  terms: readonly IntLike[],
  other: readonly IntLike[] | IntLike = terms,
): Constraint {
  const read = new Arguments("channel");
  const list = read.terms(terms);
  if (!Array.isArray(other)) {
    return read.state({ kind: "channelValue", list, startIndex: 0, value: read.term(other) });
  }
  if (other.length < list.length) {
    throw new UsageError("channel: the first list may not be longer than the second");
  }
  const inverse = other === terms ? list : read.terms(other);
  return read.state({ kind: "channel", list, start: 0, other: inverse, otherStart: 0 });
}

/**
 * The successors form one cycle, of `size` nodes if that is given. A node that is its own successor
 * stays out of it, so a tour of all the nodes has `size: successors.length`.
 */
export function circuit(
  successors: readonly IntLike[],
  options: { size?: IntLike } = {},
): Constraint {
  const read = new Arguments("circuit");
  const list = read.someTerms(successors);
  const given = fields("circuit", options, "size").size;
  const size = given === undefined ? undefined : read.term(given);
  return read.state({ kind: "circuit", list, startIndex: 0, size });
}
