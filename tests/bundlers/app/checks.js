/** What a user of the package might do. A page and a Node program both run it, once bundled. */

import * as arcwise from "arcwise";

const { allDifferent, countSolutions, Model, range, readModel, shave, solve } = arcwise;

function queensModel(size) {
  const model = new Model();
  const rows = model.intVars("q", size, range(0, size - 1));
  for (const slope of [0, 1, -1]) {
    model.add(allDifferent(rows.map((row, i) => row.add(slope * i))));
  }
  return model;
}

export async function queens() {
  return (await solve(queensModel(8))).status;
}

export async function count(size, options) {
  return (await countSolutions(queensModel(size), options)).solutions;
}

export async function shaved(source, options) {
  const { removed, stats } = await shave(await readModel(source), options);
  return { removed, threads: stats.threads, shaveMs: stats.shaveMs };
}

export async function variableCount(source) {
  return (await readModel(source)).variables().length;
}
