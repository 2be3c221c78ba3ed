/** The search that a `KernelSearch` makes, written plainly. */
import { ac3, arcsOf, type Edge, type Plain, range, type Sets } from "./networks.ts";

/** Both searches stop at this many solutions. */
export const ENOUGH = 60;

export interface Tree {
  decisions: number;
  failures: number;
  /** Each solution, with the number of decisions made when it was reached. */
  solutions: { values: number[]; after: number }[];
}

export function plainSearch(plain: Plain, start: Sets, horizon: number): Tree {
  const tree: Tree = { decisions: 0, failures: 0, solutions: [] };
  const arcs = weightedArcs(plain);
  const visit = (narrowed: Sets, changed?: number[]) => {
    const sets = ac3(arcs, narrowed, horizon, changed);
    if (!sets) tree.failures++;
    else if (sets.every((set) => set.length === 1)) {
      tree.solutions.push({ values: sets.flat(), after: tree.decisions });
    } else {
      const { x, values } = choose(arcs, sets);
      for (const a of values) {
        if (tree.solutions.length === ENOUGH) return;
        tree.decisions++;
        visit(sets.with(x, [a]), [x]);
      }
    }
  };
  visit(start);
  return tree;
}

type Arcs = (Edge & { weight: number })[][];

function weightedArcs(plain: Plain): Arcs {
  const { sizes, edges } = plain;
  const strength = ({ x, y, allows }: Edge) => {
    const allowed = range(sizes[x]).flatMap((a) => range(sizes[y]).filter((b) => allows(a, b)));
    return Math.log2(sizes[x] * sizes[y] / Math.max(allowed.length, 0.5));
  };
  const mean = edges.reduce((sum, edge) => sum + strength(edge), 0) / edges.length;
  const weight = (arc: Edge) => Math.min(Math.round(16 * strength(arc) / mean), 255);
  return arcsOf(plain).map((own) => own.map((arc) => ({ ...arc, weight: weight(arc) })));
}

function choose(arcs: Arcs, sets: Sets): { x: number; values: number[] } {
  const shares = sets.map(({ length }) => length === 1 ? 0 : Math.floor(16384 / length));
  const urgencies = arcs.map((own, x) => {
    const pull = own.reduce((sum, { y, weight }) => sum + weight * shares[y], 1);
    return Math.fround(Math.fround(pull) * shares[x]);
  });
  const greatest = Math.max(...urgencies);
  const first = urgencies.indexOf(greatest);
  if (sets[first].length === 2) return { x: first, values: sets[first] };
  return range(sets.length).filter((x) => urgencies[x] >= Math.fround(0.75 * greatest))
    .map((x) => lookAhead(arcs, sets, x))
    .reduce((best, next) => next.estimate < best.estimate ? next : best);
}

function lookAhead(arcs: Arcs, sets: Sets, x: number) {
  const looks = sets[x].map((a) => {
    let loss = 0;
    for (const { y, allows } of arcs[x]) {
      loss += roughLog(sets[y].length) - roughLog(sets[y].filter((b) => allows(a, b)).length);
    }
    return { a, loss: Math.min(loss, 4000) };
  });
  const estimate = looks.reduce((sum, { loss }) => Math.fround(sum + roughSubtree(loss)), 0);
  return { x, estimate, values: looks.sort((p, q) => p.loss - q.loss).map(({ a }) => a) };
}

function roughLog(size: number): number {
  const exponent = 31 - Math.clz32(size);
  return size === 0 ? -128 : 8 * exponent + Math.floor(8 * size / 2 ** exponent) - 8;
}

function roughSubtree(loss: number): number {
  return new Float32Array(Int32Array.of(0x70000000 - loss * 419430).buffer)[0];
}
