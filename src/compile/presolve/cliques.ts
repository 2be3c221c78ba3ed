/**
 * Merges pairs of Booleans that exclude each other into at-most-one rows. Pairs let a relaxation
 * take half of everything, so only cliques bound a cost over them.
 */

import { satisfies } from "../../model/check.ts";
import { isVariable } from "../../model/term.ts";
import { remember } from "../../runtime/remember.ts";
import { someTerm } from "../substitution.ts";
import type { Row } from "./rows.ts";
import { IMPLIED, type Other, type WorkingModel } from "./working_model.ts";

const MIN_CLIQUE = 3;

/** Two Booleans cannot both take their cheaper value. */
interface Conflict {
  /** The constraints that say this and no more. */
  readonly statedBy: (Row | Other)[];
  covered: boolean;
}

type Graph = Map<number, Map<number, Conflict>>;

export function mergeCliques(model: WorkingModel): void {
  const cheaper = new Map<number, number>();
  const { variables = [], coeffs = [] } = model.cost ?? {};
  variables.forEach((x, i) => model.isBoolean(x) && cheaper.set(x, Number(coeffs[i] < 0)));
  if (cheaper.size < MIN_CLIQUE) return;
  const graph = conflictsAmong(cheaper, model);
  const replaced = new Set<Row | Other>();
  let effort = model.params.presolveEffort;
  for (const [x, neighbours] of graph) {
    for (const [y, { covered }] of neighbours) {
      if (covered || effort < 0) continue;
      const clique = cliqueOn(x, y, graph);
      effort -= neighbours.size * clique.length;
      if (clique.length < MIN_CLIQUE) continue;
      for (
        const conflict of clique.flatMap((a, i) =>
          clique.slice(0, i).map((b) => graph.get(a)!.get(b)!)
        )
      ) {
        conflict.covered = true;
        for (const statement of conflict.statedBy) replaced.add(statement);
      }
      const signs = clique.map((z) => cheaper.get(z) === 1 ? 1 : -1);
      const high = 1 - signs.filter((sign) => sign < 0).length;
      model.rows.push({
        variables: clique,
        coeffs: signs,
        low: -Infinity,
        high,
        position: IMPLIED,
      });
      model.progress++;
    }
  }
  model.rows = model.rows.filter((row) => !replaced.has(row));
  model.others = model.others.filter((other) => !replaced.has(other));
}

function conflictsAmong(cheaper: ReadonlyMap<number, number>, model: WorkingModel): Graph {
  const graph: Graph = new Map();
  const note = (
    statement: Row | Other,
    [x, y]: number[],
    allows: (a: number, b: number) => boolean,
  ): void => {
    const a = cheaper.get(x), b = cheaper.get(y);
    if (a === undefined || b === undefined || allows(a, b)) return;
    const conflict = remember(
      remember(graph, x, () => new Map<number, Conflict>()),
      y,
      (): Conflict => ({ statedBy: [], covered: false }),
    );
    remember(graph, y, () => new Map()).set(x, conflict);
    if (allows(1 - a, b) && allows(a, 1 - b) && allows(1 - a, 1 - b)) {
      conflict.statedBy.push(statement);
    }
  };
  for (const row of model.rows) {
    const { variables, coeffs: [c, d], low, high } = row;
    if (variables.length === 2) {
      note(row, variables, (a, b) => c * a + d * b >= low && c * a + d * b <= high);
    }
  }
  const values: number[] = [];
  for (const other of model.others) {
    const { constraint } = other;
    if (constraint.kind !== "intension" && constraint.kind !== "extension") continue;
    const scope = new Set<number>();
    const visit = (term: Parameters<typeof isVariable>[0]): boolean =>
      isVariable(term)
        ? !cheaper.has(term.id) || scope.add(term.id).size > 2
        : typeof term !== "number" && term.args.some(visit);
    if (someTerm(constraint, visit) || scope.size < 2) continue;
    const [x, y] = scope;
    note(other, [x, y], (a, b) => (values[x] = a, values[y] = b, satisfies(constraint, values)));
  }
  return graph;
}

/** Grows an edge greedily, by edges that no clique holds if it can. */
function cliqueOn(x: number, y: number, graph: Graph): number[] {
  const clique = [x];
  let candidates = [...graph.get(x)!.keys()];
  for (let next: number | undefined = y; next !== undefined;) {
    const neighbours: Map<number, Conflict> = graph.get(next)!;
    clique.push(next);
    candidates = candidates.filter((z) => neighbours.has(z));
    next = candidates.find((z) => !neighbours.get(z)!.covered) ?? candidates[0];
  }
  return clique;
}
