/** Keeps one of the solutions that differ only in the order of interchangeable blocks. */

import { interval } from "../../model/ranges.ts";
import { type Blocks, interchangeableBlocks } from "./blocks.ts";
import { countPatterns } from "./patterns.ts";
import { activityOf, type Row } from "./rows.ts";
import { IMPLIED, type WorkingModel } from "./working_model.ts";

export function breakBlockSymmetry(model: WorkingModel): void {
  const size = model.rows.reduce((terms, row) => terms + row.variables.length, model.occurrences);
  const blocks = size <= model.params.maxSymmetryTerms ? interchangeableBlocks(model) : undefined;
  if (blocks && !countPatterns(blocks, model)) orderBlocks(blocks, model);
}

/**
 * Blocks are ordered by their first item, and then by one key. A full lexicographic order would
 * break more, but leave neighbourhood search few moves.
 */
function orderBlocks(blocks: Blocks, model: WorkingModel): void {
  const { members, members: [first] } = blocks;
  const rows = blocks.local.flatMap(({ sum }) => sum ? [sum as Row] : []);
  const key = keyRoleOf(blocks, model);
  const allItems = itemRolesOf(blocks, rows, model);
  // Where an item makes the key 1, the blocks with items come first in both orders.
  const keyed = key !== undefined && model.isBoolean(first[key])
    ? allItems.filter((role) => role !== key && forces(first[role], first[key], rows, model))
    : [];
  const items = keyed.length > 0 ? keyed : allItems;
  items.slice(0, members.length).forEach((role, rank) => {
    for (const block of members.slice(rank + 1)) model.narrow(block[role], interval(0, 0));
  });
  if (key === undefined || items.length > keyed.length) return;
  for (let b = 1; b < members.length; b++) {
    const variables = [members[b - 1][key], members[b][key]];
    model.rows.push({ variables, coeffs: [1, -1], low: 0, high: Infinity, position: IMPLIED });
  }
  model.progress++;
}

/** The role that is in the cost or no Boolean, and of those the most constrained. */
function keyRoleOf({ members: [first], local }: Blocks, model: WorkingModel): number | undefined {
  const inCost = new Set(model.cost?.variables);
  const scores = new Map(
    first.map((x) => [x, inCost.has(x) ? 1 : model.isBoolean(x) ? -Infinity : 0]),
  );
  for (const { variables } of local) for (const x of variables) scores.set(x, scores.get(x)! + 2);
  const best = first.reduce((x, y) => scores.get(y)! > scores.get(x)! ? y : x);
  return scores.get(best)! >= 0 ? first.indexOf(best) : undefined;
}

/** The Boolean roles that are 1 in at most one block, the heaviest first. */
function itemRolesOf(
  { members, linking }: Blocks,
  rows: readonly Row[],
  model: WorkingModel,
): number[] {
  const weights = new Map<number, number>();
  for (const { variables, coeffs } of rows) {
    variables.forEach((x, i) => weights.set(x, (weights.get(x) ?? 0) + Math.abs(coeffs[i])));
  }
  const roles = new Map(members.flatMap((block) => block.map((x, role) => [x, role])));
  const items = new Set<number>();
  for (const { sum } of linking) {
    if (!sum || !("high" in sum) || sum.high !== 1 || sum.variables.length !== members.length) {
      continue;
    }
    const role = roles.get(sum.variables[0]);
    const isItem = sum.variables.every((x, i) =>
      roles.get(x) === role && sum.coeffs[i] === 1 && model.isBoolean(x)
    );
    if (isItem) items.add(role!);
  }
  const weightOf = (role: number): number => weights.get(members[0][role]) ?? 0;
  return [...items].sort((a, b) => weightOf(b) - weightOf(a));
}

/** Whether some row rules out that the Boolean `x` is 1 while `y` is 0. */
function forces(x: number, y: number, rows: readonly Row[], model: WorkingModel): boolean {
  const { domains } = model;
  const saved = [domains[x], domains[y]];
  [domains[x], domains[y]] = [[1, 1], [0, 0]];
  const found = rows.some((row) => {
    const [least, most] = activityOf(row, domains);
    return least > row.high || most < row.low;
  });
  [domains[x], domains[y]] = saved;
  return found;
}
