/**
 * Counts how many interchangeable blocks take each of a block's solutions, in place of searching
 * each block. No symmetry is left, and the linear relaxation is that of Gilmore and Gomory.
 */

import { satisfies } from "../../model/check.ts";
import { interval } from "../../model/ranges.ts";
import { remember } from "../../runtime/remember.ts";
import type { Blocks } from "./blocks.ts";
import { activityOf, type Row, type Terms } from "./rows.ts";
import type { Statement } from "./statements.ts";
import { IMPLIED, type WorkingModel } from "./working_model.ts";

/** A solution of one block, and what it adds to each linking sum. */
interface Pattern {
  readonly values: readonly number[];
  readonly amounts: readonly number[];
}

/** A row or the cost, in which each role has the same coefficient in every block. */
interface Link {
  readonly sum: Row | Terms;
  readonly byRole: ReadonlyMap<number, number>;
  /** -1 if a smaller amount is never worse, 1 if a larger one is not, else 0. */
  readonly better: number;
}

/** Returns whether the blocks had few enough patterns, and are gone. */
export function countPatterns(blocks: Blocks, model: WorkingModel): boolean {
  const { members } = blocks;
  if (members[0].length > model.params.maxRoles) return false;
  const roles = new Map(members.flatMap((block) => block.map((x, role) => [x, role])));
  const links = blocks.linking.map((statement) => linkOf(statement, roles, members.length));
  if (!links.every((link) => link !== undefined)) return false;
  const solutions = solutionsOf(blocks, model);
  const limit = Math.min(model.params.maxPatterns, model.params.patternsPerVariable * roles.size);
  const patterns = solutions && undominated(solutions, links, limit, model.params.presolveEffort);
  if (!patterns) return false;
  const counts = patterns.map(() => model.newVariable(interval(0, members.length)));
  const isLeft = (x: number): boolean => !roles.has(x);
  links.forEach(({ sum }, at) => {
    sum.coeffs = sum.coeffs.filter((_, i) => isLeft(sum.variables[i]))
      .concat(patterns.map(({ amounts }) => amounts[at]));
    sum.variables = sum.variables.filter(isLeft).concat(counts);
    if ("position" in sum) sum.source = undefined;
    else model.costChanged = true;
  });
  model.rows = model.rows.filter(({ variables }) => variables.every(isLeft));
  model.others = model.others.filter(({ constraint }) => model.scopeOf(constraint).every(isLeft));
  const [low, high] = [members.length, members.length];
  model.rows.push({ variables: counts, coeffs: counts.map(() => 1), low, high, position: IMPLIED });
  model.eliminate([...roles.keys()], (values) => {
    const chosen = patterns.flatMap((pattern, p) =>
      Array<Pattern>(values[counts[p]]).fill(pattern)
    );
    members.forEach((block, b) => block.forEach((x, role) => values[x] = chosen[b].values[role]));
  });
  return true;
}

function linkOf(
  { sum }: Statement,
  roles: ReadonlyMap<number, number>,
  blockCount: number,
): Link | undefined {
  if (!sum) return undefined;
  const byRole = new Map<number, number>();
  let terms = 0;
  for (let i = 0; i < sum.variables.length; i++) {
    const role = roles.get(sum.variables[i]);
    if (role === undefined) continue;
    if (remember(byRole, role, () => sum.coeffs[i]) !== sum.coeffs[i]) return undefined;
    terms++;
  }
  const better = !("low" in sum) || sum.low === -Infinity ? -1 : Number(sum.high === Infinity);
  return terms === byRole.size * blockCount ? { sum, byRole, better } : undefined;
}

/** Every solution of the first block, unless that takes too long. */
function solutionsOf(
  { members: [block], local }: Blocks,
  model: WorkingModel,
): number[][] | undefined {
  const values = model.domains.map((domain) => domain[0]);
  const domains = model.domains.slice();
  const uses = block.map((x) => local.filter(({ variables }) => variables.includes(x)));
  const lastOf = new Map(local.map((it) => [it, it.variables.reduce((x, y) => Math.max(x, y))]));
  const solutions: number[][] = [];
  let effort = model.params.presolveEffort;
  const mayHold = (statement: Statement, x: number): boolean => {
    effort -= statement.variables.length;
    if (statement.constraint) {
      return lastOf.get(statement) !== x || satisfies(statement.constraint, values);
    }
    const row = statement.sum as Row, [least, most] = activityOf(row, domains);
    return least <= row.high && most >= row.low;
  };
  const extend = (role: number): void => {
    if (role === block.length) {
      effort -= block.length;
      return void solutions.push(block.map((x) => values[x]));
    }
    const x = block[role], domain = domains[x];
    for (let at = 0; at < domain.length; at += 2) {
      for (let value = domain[at]; value <= domain[at + 1] && --effort > 0; value++) {
        domains[x] = [values[x] = value, value];
        if (uses[role].every((statement) => mayHold(statement, x))) extend(role + 1);
      }
    }
    domains[x] = domain;
  };
  extend(0);
  return effort > 0 ? solutions : undefined;
}

/** The patterns that no other is as good as in every link, unless there are too many. */
function undominated(
  solutions: readonly number[][],
  links: readonly Link[],
  limit: number,
  effort: number,
): Pattern[] | undefined {
  if (solutions.length * links.length > effort) return undefined;
  const merit = ({ amounts }: Pattern): number =>
    amounts.reduce((total, amount, at) => total + links[at].better * amount, 0);
  // A pattern comes after all that dominate it.
  const patterns = solutions.map((values): Pattern => ({
    values,
    amounts: links.map(({ byRole }) => {
      let amount = 0;
      for (const [role, coeff] of byRole) amount += coeff * values[role];
      return amount;
    }),
  })).map((pattern) => ({ pattern, merit: merit(pattern) })).sort((a, b) => b.merit - a.merit);
  const kept: Pattern[] = [];
  for (const { pattern, pattern: { amounts } } of patterns) {
    const dominates = (rival: Pattern): boolean =>
      links.every(({ better }, at) => {
        effort--;
        return rival.amounts[at] === amounts[at] || better * (rival.amounts[at] - amounts[at]) > 0;
      });
    if (!kept.some(dominates) && kept.push(pattern) > limit || effort < 0) return undefined;
  }
  return kept;
}
