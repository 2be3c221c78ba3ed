/** Places queens on a chessboard so that none attacks another, and counts the ways. */

import { allDifferent, countSolutions, Model, range, solve } from "../mod.ts";

const size = 8;
const model = new Model();
const columns = model.intVars("queen", size, range(0, size - 1));
model.add(allDifferent(columns));
model.add(allDifferent(columns.map((column, row) => column.add(row))));
model.add(allDifferent(columns.map((column, row) => column.sub(row))));

const { solution } = await solve(model);
for (const column of solution!.get(columns)) {
  console.log(columns.map((_, j) => j === column ? "Q" : ".").join(" "));
}
console.log(`${(await countSolutions(model)).solutions} solutions`);
