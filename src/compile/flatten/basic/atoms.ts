/**
 * Chooses how an atom that must hold is propagated: as a relation, a table, a clause or on bounds.
 */

import { EQ, GT, LE, type Literal, NE } from "../../../engine/literal.ts";
import {
  difference,
  highOf,
  intersection,
  lowOf,
  MAX_VALUE,
  type Ranges,
  sizeOf,
} from "../../../model/ranges.ts";
import type { Variable } from "../../../model/term.ts";
import { MAX_DIFFERENCE_SPAN } from "../../../propagators/support/capacities.ts";
import type { Flattener } from "../flattener.ts";
import { ClauseList } from "./clause_list.ts";
import { type Atom, FALSE, keyOfSum, pairsIn, restricted } from "./formula.ts";
import { isSmall, isTiny, Limits, spaceOf } from "./limits.ts";
import { boundsOfSum, termOfSum } from "./linear_form.ts";
import { Relations } from "./relations.ts";
import { postTable } from "./tables.ts";
import { Tabulation } from "./tabulation.ts";
import { among, idsOf } from "./terms.ts";

/** With more holes than this in its values, a sum gets a variable to hold them. */
const MAX_GAPS = 4;
/** Bounds give an inequality arc consistency, and beyond this many pairs they are faster. */
export const MAX_ORDER_PAIRS = 1 << 12;
/** Beyond these spans, arc consistency on a difference costs a search more than it saves. */
const SEARCH_SPANS = { signed: 128, absolute: 256 };

/** Holds back the large atoms on two variables, to make one of those on the same sum. */
class LargePairs {
  readonly #bySum: Map<string, Atom> = new Map();

  constructor(private readonly flattener: Flattener) {}

  add(atom: Atom): void {
    const key = keyOfSum(atom);
    const known = this.#bySum.get(key);
    if (this.#bySum.size === 0) this.flattener.defer(() => this.#post());
    const both = known ? restricted(known, intersection(known.values, atom.values)) : atom;
    if (both === FALSE) this.flattener.refute();
    else this.#bySum.set(key, both as Atom);
  }

  #post(): void {
    const atoms = [...this.#bySum.values()];
    this.#bySum.clear();
    for (const atom of atoms) {
      const offset = offsetOf(atom);
      const [x, y] = idsOf(atom.variables);
      if (offset === undefined) postOnBounds(atom, this.flattener);
      else this.flattener.post({ kind: "equal", x, y, offset });
    }
  }
}

export function postAtom(atom: Atom, flattener: Flattener): void {
  const { variables, values, universe } = atom;
  if (variables.length === 1) return flattener.narrow(variables[0], values);
  const inequality = values.length === 2 &&
    (values[0] === universe[0] || values[1] === universe[1]);
  if (variables.length === 2) {
    const byBounds = flattener.forSpeed && inequality &&
      spaceOf(variables, flattener) > MAX_ORDER_PAIRS;
    if (byBounds || !isSmall(variables, flattener)) return flattener.shared(LargePairs).add(atom);
    const relation = flattener.shared(Tabulation).relationOf(
      among(termOfSum(atom), values),
      variables,
    );
    return flattener.shared(Relations).post(variables[0], variables[1], relation, false);
  }
  const done = inequality ? postAsClause(atom, flattener) : postWithHoles(atom, flattener);
  if (!done) postOnBounds(atom, flattener);
}

/** If the atom says `x = y + offset`, that offset. */
export function offsetOf({ coeffs, values }: Atom): number | undefined {
  const fits = coeffs.length === 2 && coeffs[0] === 1 && coeffs[1] === -1;
  return fits && sizeOf(values) === 1 ? values[0] : undefined;
}

/** The literal that says that `x` is among some of its values, if there is one. */
export function plainLiteral(x: Variable, values: Ranges, domain: Ranges): Literal | undefined {
  const others = difference(domain, values);
  if (sizeOf(domain) > 2) {
    if (sizeOf(values) === 1) return { x: x.id, relation: EQ, value: values[0] };
    if (sizeOf(others) === 1) return { x: x.id, relation: NE, value: others[0] };
  }
  if (highOf(values) < lowOf(others)) return { x: x.id, relation: LE, value: highOf(values) };
  if (highOf(others) < lowOf(values)) return { x: x.id, relation: GT, value: highOf(others) };
  return undefined;
}

/** Posts `z = x - y + offset`, or `z = |x - y|`, if the variables suit the propagator. */
export function postDifference(
  [x, y, z]: readonly Variable[],
  offset: number | "absolute",
  flattener: Flattener,
): boolean {
  const absolute = offset === "absolute";
  const limit = flattener.forSpeed
    ? SEARCH_SPANS[absolute ? "absolute" : "signed"]
    : MAX_DIFFERENCE_SPAN;
  const fits = (v: Variable): boolean =>
    highOf(flattener.domainOf(v)) - lowOf(flattener.domainOf(v)) <= limit;
  if (x === y || x === z || y === z || !fits(x) || !fits(y)) return false;
  const least = lowOf(flattener.domainOf(x)) - highOf(flattener.domainOf(y));
  const most = highOf(flattener.domainOf(x)) - lowOf(flattener.domainOf(y));
  flattener.narrow(z, absolute ? [0, Math.max(most, -least)] : [least + offset, most + offset]);
  if (!flattener.needBits([x, y, z])) return false;
  flattener.post({
    kind: "difference",
    x: x.id,
    y: y.id,
    z: z.id,
    offset: absolute ? 0 : offset,
    absolute,
  });
  return true;
}

/** An inequality is a clause if it fails only with every variable at its worst value. */
function postAsClause(
  { variables, coeffs, values, universe }: Atom,
  flattener: Flattener,
): boolean {
  const capped = values[0] === universe[0];
  const excess = capped ? universe[1] - values[1] : values[0] - universe[0];
  const literals: Literal[] = [];
  for (let i = 0; i < variables.length; i++) {
    const domain = flattener.domainOf(variables[i]);
    const step = sizeOf(domain) === 2 ? highOf(domain) - lowOf(domain) : 1;
    if (Math.abs(coeffs[i]) * step < excess) return false;
    const x = variables[i].id;
    literals.push(
      coeffs[i] > 0 === capped
        ? { x, relation: LE, value: highOf(domain) - 1 }
        : { x, relation: GT, value: lowOf(domain) },
    );
  }
  // Bounds that have moved since the atom was made would leave it with another excess.
  if (boundsOfSum({ variables, coeffs }, flattener).some((end, i) => end !== universe[i])) {
    return false;
  }
  flattener.shared(ClauseList).add(literals);
  return true;
}

/** Gives arc consistency to an atom that bounds would not give it to, where that is cheap. */
function postWithHoles(atom: Atom, flattener: Flattener): boolean {
  const { variables, coeffs, values, universe } = atom;
  if (sizeOf(universe) - sizeOf(values) === 1) return false;
  const units = coeffs.every((coeff) => Math.abs(coeff) === 1);
  const counts = units && values.length === 2 && sizeOf(universe) === variables.length + 1;
  const tiny = isTiny(variables, flattener);
  if (counts && !tiny) return false;
  const equation = sizeOf(values) === 1 && variables.length === 3;
  if (
    equation && units && !tiny && flattener.shared(Limits).tuples > 0 &&
    postAsDifference(atom, flattener)
  ) {
    return true;
  }
  if (!tiny && flattener.forSpeed && !equation || !isSmall(variables, flattener)) return false;
  const listing = flattener.shared(Tabulation).listingOf(among(termOfSum(atom), values), variables);
  postTable(variables, listing.table, listing.supports, flattener);
  return true;
}

/** In `a + b - x = k`, either of `a` and `b` is `x` minus the other plus `k`. */
function postAsDifference({ variables, coeffs, values }: Atom, flattener: Flattener): boolean {
  const sign = coeffs[0] + coeffs[1] + coeffs[2];
  if (Math.abs(sign) !== 1) return false;
  const x = variables[coeffs.indexOf(-sign)];
  const others = variables.filter((v) => v !== x)
    .sort((a, b) => sizeOf(flattener.domainOf(a)) - sizeOf(flattener.domainOf(b)));
  return postDifference([x, ...others], sign * values[0] + 0, flattener);
}

function postOnBounds(atom: Atom, flattener: Flattener): void {
  const { coeffs, values, universe } = atom;
  if (values.length / 2 - 1 > MAX_GAPS && universe.every((end) => Math.abs(end) <= MAX_VALUE)) {
    return flattener.narrow(flattener.variableOf(termOfSum(atom)), values);
  }
  postInterval(atom, flattener);
  const variables = idsOf(atom.variables);
  for (const [before, after] of pairsIn(values.slice(1, -1))) {
    flattener.post({ kind: "sumOutside", variables, coeffs, low: before + 1, high: after - 1 });
  }
}

/** Keeps the sum between the ends of its values: always, or where `control` holds. */
export function postInterval(atom: Atom, flattener: Flattener, control?: Literal): void {
  const { coeffs, values, universe } = atom;
  const variables = idsOf(atom.variables);
  const low = lowOf(values) > universe[0] ? lowOf(values) : -Infinity;
  const high = highOf(values) < universe[1] ? highOf(values) : Infinity;
  if (variables.length > flattener.params.shortSumTerms) {
    for (const [sign, limit] of [[1, high], [-1, 0 - low]]) {
      if (limit === Infinity) continue;
      const sum = { variables, coeffs: sign > 0 ? coeffs : coeffs.map((c) => -c), limit };
      flattener.post(
        control ? { kind: "enforcedAtMost", ...sum, control } : { kind: "atMost", ...sum },
      );
    }
  } else if (control) {
    flattener.post({ kind: "enforcedSum", variables, coeffs, low, high, control });
  } else if (low > -Infinity || high < Infinity) {
    flattener.post({ kind: "sumInside", variables, coeffs, low, high });
  }
}
