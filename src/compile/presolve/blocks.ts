/** Finds interchangeable blocks of variables: bins, rolls, machines, workers. */

import { remember } from "../../runtime/remember.ts";
import { type Statement, statementsOf } from "./statements.ts";
import { IN_PLAN, KEPT, type WorkingModel } from "./working_model.ts";

/** Any permutation of the blocks maps each solution to one with the same objectives. */
export interface Blocks {
  /** `members[b][r]` has the role `r` in block `b`. */
  readonly members: readonly (readonly number[])[];
  /** What is stated of the first block alone. */
  readonly local: readonly Statement[];
  /** What is stated of some block together with other variables, and the objectives that use one. */
  readonly linking: readonly Statement[];
}

const REFINEMENTS = 2;
const MAX_CANDIDATES = 4;
const MAX_WAVES = 4;
const SHARED = -1;

/**
 * Statements that look alike seed the blocks, and roles are matched in the order of declaration.
 * That is a guess, which is then verified exactly.
 */
export function interchangeableBlocks(model: WorkingModel): Blocks | undefined {
  const statements = statementsOf(model);
  for (const seeds of lookalikes(statements, model).slice(0, MAX_CANDIDATES)) {
    const blockOf = grownFrom(seeds, statements, model);
    const members = seeds.map((): number[] => []);
    for (const [x, block] of blockOf) if (block !== SHARED) members[block].push(x);
    for (const block of members) block.sort((x, y) => x - y);
    const inBlock = (x: number): boolean => (blockOf.get(x) ?? SHARED) !== SHARED;
    const touching = statements.filter(({ variables }) => variables.some(inBlock));
    if (!areInterchangeable(members, touching, model)) continue;
    const isLocal = ({ variables, sum, constraint }: Statement): boolean =>
      (constraint !== undefined || sum !== undefined && sum !== model.cost) &&
      variables.every((x) => blockOf.get(x) === blockOf.get(variables[0]));
    return {
      members,
      local: touching.filter((it) => isLocal(it) && blockOf.get(it.variables[0]) === 0),
      linking: touching.filter((it) => !isLocal(it)),
    };
  }
  return undefined;
}

/** The classes of statements under colour refinement, those with the most variables first. */
function lookalikes(statements: readonly Statement[], model: WorkingModel): Statement[][] {
  const mix = (a: number, b: number): number => {
    const product = Math.imul(a ^ a >>> 15, 0x2c1b3c6d) + b | 0;
    return Math.imul(product ^ product >>> 13, 0x297a2d39);
  };
  let colours = Int32Array.from(
    model.domains,
    (domain, x) => model.uses[x] & (KEPT | IN_PLAN) ? x : domain.reduce(mix, 1),
  );
  let hashes = statements.map(({ sum }) => sum && "low" in sum ? mix(sum.low, sum.high) : 0);
  for (let round = 0; round <= REFINEMENTS; round++) {
    const next = colours.slice();
    hashes = statements.map(({ variables, sum }, s) => {
      let hash = hashes[s];
      variables.forEach((x, i) => hash = hash + mix(colours[x], sum?.coeffs[i] ?? 0) | 0);
      variables.forEach((x, i) => next[x] += mix(hash, sum?.coeffs[i] ?? 0));
      return hash;
    });
    colours = next;
  }
  const classes = new Map<number, Statement[]>();
  statements.forEach((statement, s) => remember(classes, hashes[s], () => []).push(statement));
  const weightOf = (alike: Statement[]): number => alike.length * alike[0].variables.length;
  return [...classes.values()].filter((alike) => alike.length > 1)
    .sort((a, b) => weightOf(b) - weightOf(a) || a.length - b.length);
}

/** A variable joins a block if statements tie it to that block alone. */
function grownFrom(
  seeds: readonly Statement[],
  statements: readonly Statement[],
  model: WorkingModel,
): Map<number, number> {
  const blockOf = new Map<number, number>();
  // Only rows list their fixed variables, so those cannot be told to be local.
  for (const { variables } of statements) {
    for (const x of variables) if (model.isFixed(x)) blockOf.set(x, SHARED);
  }
  let claims = seeds.map(({ variables }, block) => ({ variables, block }));
  for (let wave = 0; claims.length > 0 && wave < MAX_WAVES; wave++) {
    const claimed = new Map<number, number>();
    for (const { variables, block } of claims) {
      for (const x of variables) {
        if (!blockOf.has(x)) claimed.set(x, (claimed.get(x) ?? block) === block ? block : SHARED);
      }
    }
    for (const [x, block] of claimed) blockOf.set(x, block);
    claims = [];
    for (const { variables } of statements) {
      if (variables.every((x) => blockOf.has(x))) continue;
      const blocks = new Set(variables.map((x) => blockOf.get(x) ?? SHARED));
      blocks.delete(SHARED);
      if (blocks.size === 1) claims.push({ variables, block: [...blocks][0] });
    }
  }
  return blockOf;
}

/** A swap and a rotation generate all permutations, so it is enough that both keep the statements. */
function areInterchangeable(
  members: readonly (readonly number[])[],
  statements: readonly Statement[],
  model: WorkingModel,
): boolean {
  const [first] = members;
  const isLikeFirst = (block: readonly number[]): boolean =>
    block.length === first.length &&
    block.every((x, role) =>
      (model.uses[x] & (KEPT | IN_PLAN)) === 0 &&
      model.domains[x].join() === model.domains[first[role]].join()
    );
  if (first.length === 0 || !members.every(isLikeFirst)) return false;
  const swap = (b: number): number => b < 2 ? 1 - b : b;
  const rotation = (b: number): number => (b + 1) % members.length;
  return [swap, rotation].every((permutation) => {
    const images = new Map<number, number>();
    members.forEach((block, b) => {
      const image = members[permutation(b)];
      if (image !== block) block.forEach((x, role) => images.set(x, image[role]));
    });
    const moved = statements.filter(({ variables }) => variables.some((x) => images.has(x)));
    const texts = new Set(moved.map((statement) => statement.text((x) => x)));
    return moved.every((statement) => texts.has(statement.text((x) => images.get(x) ?? x)));
  });
}
