/** Writes `noOverlap` and `cumulative`, as expressions where XCSP3 has no form for what they ask. */

import type { Constraint } from "../../../model/constraint.ts";
import { operation, type Term } from "../../../model/term.ts";
import { holdsWhenIdle, meets } from "../../condition.ts";
import { allOf, anyOf, sumOf } from "../../folds.ts";
import { attribute, block, tag } from "./markup.ts";
import type { Sheet } from "./sheet.ts";

export function writeNoOverlap(constraint: Constraint<"noOverlap">, sheet: Sheet): string | void {
  const { origins, lengths, zeroIgnored, present, setups } = constraint;
  if (origins.length < 2) {
    return sheet.requireDefined([...origins, ...lengths, present ?? []].flat());
  }
  if (present || setups) return writePairs(constraint, sheet);
  const flat = origins[0].length === 1;
  return block(
    `noOverlap${attribute("zeroIgnored", zeroIgnored, true)}`,
    tag("origins", flat ? sheet.variables(origins.flat()) : sheet.matrix(origins, false)),
    tag("lengths", flat ? sheet.uniform(lengths.flat()) : sheet.matrix(lengths)),
  );
}

function writePairs(constraint: Constraint<"noOverlap">, sheet: Sheet): void {
  const { origins, lengths, zeroIgnored, present, setups } = constraint;
  const waysOut = (i: number, j: number): Term[] => [
    ...[...present ? [present[i]] : [], ...zeroIgnored ? lengths[i] : []]
      .filter((term) => typeof term !== "number" || term === 0)
      .map((term) => operation("eq", term, 0)),
    ...origins[i].map((origin, k) => {
      const end = sumOf([origin, lengths[i][k], ...setups ? [setups[i][j]] : []]);
      return operation("le", end, origins[j][k]);
    }),
  ];
  for (let i = 0; i < origins.length; i++) {
    for (let j = i + 1; j < origins.length; j++) {
      sheet.intension(anyOf([...waysOut(i, j), ...waysOut(j, i)]));
    }
  }
}

export function writeCumulative(constraint: Constraint<"cumulative">, sheet: Sheet): string | void {
  const { origins, lengths, ends, heights, present, condition } = constraint;
  if (origins.length === 0) {
    return sheet.requireDefined("operand" in condition ? [condition.operand] : []);
  }
  const isWhole = holdsWhenIdle(constraint);
  const isPresent = (i: number): Term[] => present ? [operation("ne", present[i], 0)] : [];
  if (present || !isWhole) {
    ends?.forEach((end, i) => {
      const sum = operation("eq", operation("add", origins[i], lengths[i]), end);
      sheet.intension(present ? operation("imp", isPresent(i)[0], sum) : sum);
    });
  }
  if (!isWhole) {
    // The load changes only where a task starts or ends.
    const finishes = origins.map((origin, i) => operation("add", origin, lengths[i]));
    for (const time of [...origins, ...finishes]) {
      const covers = origins.map((origin, i) =>
        allOf([...isPresent(i), operation("le", origin, time), operation("lt", time, finishes[i])])
      );
      const load = sumOf(covers.map((covering, i) => operation("mul", covering, heights[i])));
      sheet.intension(operation("imp", anyOf(covers), meets(load, condition)));
    }
    return;
  }
  const loads = present ? heights.map((h, i) => operation("mul", h, ...isPresent(i))) : heights;
  return block(
    "cumulative",
    tag("origins", sheet.variables(origins)),
    tag("lengths", sheet.uniform(lengths)),
    ends && !present && tag("ends", sheet.variables(ends)),
    tag("heights", sheet.uniform(loads)),
    tag("condition", sheet.condition(condition)),
  );
}
