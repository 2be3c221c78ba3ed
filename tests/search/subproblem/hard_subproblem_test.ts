import { assert, assertEquals } from "@std/assert";
import { satisfies } from "../../../src/model/check.ts";
import { Instance } from "../../../src/model/instance.ts";
import { scopeOf } from "../../../src/model/scope.ts";
import { compile } from "../../../src/compile/compile.ts";
import { buildNetwork, type Network } from "../../../src/compile/network.ts";
import { Random } from "../../../src/runtime/random.ts";
import { finish } from "../../../src/runtime/task.ts";
import { HardSubproblem, type Step } from "../../../src/search/subproblem/hard_subproblem.ts";
import { SubproblemSearch } from "../../../src/search/subproblem/subproblem_search.ts";
import { FailureCounts } from "../../../src/search/subproblem/failure_counts.ts";
import { inducedBy } from "../../../src/search/subproblem/subgraphs.ts";
import { SharedClauses } from "../../../src/search/portfolio/shared_clauses.ts";
import { Incumbent } from "../../../src/search/portfolio/incumbent.ts";
import { Rotation } from "../../../src/search/branching/rotation.ts";
import { Restarts } from "../../../src/search/restarts/restarts.ts";
import { solutionsOf } from "../../support/brute_force.ts";
import { randomBinaryInstance } from "../../support/random_instances.ts";
import { crowd } from "../support.ts";

async function networkOf(instance: Instance) {
  const flatModel = (await compile(instance, { optimise: true }))!;
  return flatModel.refuted ? undefined : await buildNetwork(flatModel);
}

/** Steps the subproblems in turn until one of them ends. */
function firstEnd(...subproblems: HardSubproblem[]): Step {
  for (let turn = 0;; turn++) {
    const step = subproblems[turn % subproblems.length].step();
    if (step !== "paused") return step;
  }
}

Deno.test("HardSubproblem answers as brute force does on its variables and their current domains", async () => {
  const seen = { refuted: 0, solved: 0 };
  for (let seed = 0; seed < 200; seed++) {
    const shape = { variables: 9, values: [2, 3, 4], density: 0.7, tightness: 0.3 };
    const instance = randomBinaryInstance(seed, shape);
    const network = await networkOf(instance);
    const random = new Random(seed);
    const variables = instance.variables.map(({ id }) => id).filter(() => random.chance(0.7));
    if (!network || inducedBy(variables, network.flatModel.binary).ends.length === 0) continue;
    const { store } = network;
    store.remove(variables[0], store.min(variables[0]));
    const part = new Instance();
    for (const { id, name } of instance.variables) {
      const domain = store.rangesOf(id);
      part.addVariable(name, variables.includes(id) ? domain : [domain[0], domain[0]]);
    }
    const within = instance.constraints.filter((constraint) =>
      [...scopeOf(constraint)].every(({ id }) => variables.includes(id))
    );
    const expected = solutionsOf(part)
      .filter((values) => within.every((constraint) => satisfies(constraint, values)))
      .map((values) => variables.map((x) => values[x]).join());
    const end = firstEnd(HardSubproblem.open(network, variables)!);
    if (typeof end === "string") assertEquals([end, expected], ["refuted", []], `seed ${seed}`);
    else assert(expected.includes(variables.map((x) => end.get(x)).join()), `seed ${seed}`);
    seen[typeof end === "string" ? "refuted" : "solved"]++;
  }
  assert(seen.refuted > 20 && seen.solved > 20, JSON.stringify(seen));
});

Deno.test("HardSubproblem shares its tree with one that joins it, and no branch is lost or repeated", async () => {
  const { instance, members } = crowd(9, 15);
  const network = (await networkOf(instance))!;
  const alone = HardSubproblem.open(network, members)!;
  assertEquals(firstEnd(alone), "refuted");
  const [leader, notice] = [HardSubproblem.open(network, members)!, new Int32Array(1)];
  leader.step();
  leader.step();
  leader.post(notice);
  const follower = HardSubproblem.join(finish(network.replica()), notice[0]);
  assertEquals(firstEnd(follower, leader), "refuted");
  assert(follower.explorer.decisions > 0);
  assertEquals(leader.explorer.decisions + follower.explorer.decisions, alone.explorer.decisions);
});

Deno.test("HardSubproblem ends for all its threads once one has a solution", async () => {
  const { instance, members } = crowd(5, 8);
  const network = (await networkOf(instance))!;
  const [leader, notice] = [HardSubproblem.open(network, members)!, new Int32Array(1)];
  leader.post(notice);
  const follower = HardSubproblem.join(finish(network.replica()), notice[0]);
  assertEquals([...(firstEnd(leader) as Map<number, number>).values()].sort(), [0, 2, 4, 6, 8]);
  assertEquals(follower.step(), "solved");
});

/** Lets the restarts and the search of subproblems take turns, and tells which one closed it. */
function race(network: Network) {
  const { arena, count } = network.store;
  const incumbent = new Incumbent(Incumbent.allocate(arena, count));
  const sharedClauses = new SharedClauses(SharedClauses.allocate(arena), 0);
  const failureCounts = new FailureCounts(network.store);
  const shared = { incumbent, sharedClauses, random: new Random(1), diverse: false };
  const players = [
    new Restarts(
      network,
      shared,
      (bound) => new Rotation(network, bound, shared, {}, failureCounts),
    ),
    new SubproblemSearch(network, failureCounts, incumbent, undefined, true),
  ];
  let turn = 0;
  while (!incumbent.closed) finish(players[turn++ % 2].turn());
  incumbent.refresh();
  return { closer: turn % 2 === 0 ? "subproblem" : "restarts", cost: incumbent.cost };
}

Deno.test("SubproblemSearch finds and refutes a crowded place in a loose network", async () => {
  const network = (await networkOf(crowd(8, 13).instance))!;
  assertEquals(race(network), { closer: "subproblem", cost: Infinity });
});

Deno.test("SubproblemSearch proves an optimum from the domains that the bound leaves", async () => {
  const { instance } = crowd(8, 20);
  instance.objective = { direction: "minimize", type: "maximum", list: instance.variables };
  assertEquals(race((await networkOf(instance))!), { closer: "subproblem", cost: 14 });
});

Deno.test("FailureCounts names no subproblem while the failures are spread, and hands a solution over once", async () => {
  const failureCounts = new FailureCounts((await networkOf(crowd(3, 9).instance))!.store);
  for (let x = 0; x < 149; x++) failureCounts.blame([x, x + 1]);
  assertEquals(failureCounts.mostBlamed(() => true), []);
  for (let i = 0; i < 1e5; i++) failureCounts.blame([7, 8 + i % 2]);
  assertEquals(failureCounts.mostBlamed(() => true), [7, 8, 9]);
  failureCounts.suggest(new Map([[1, 5]]));
  const guide = new Int32Array(2);
  assertEquals([failureCounts.takeSolution(guide), failureCounts.takeSolution(guide)], [
    true,
    false,
  ]);
  assertEquals([...guide], [0, 5]);
});
