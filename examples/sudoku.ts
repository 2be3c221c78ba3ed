/** Makes a sudoku with one solution and no needless clue, then solves it by shaving alone. */

import { allDifferent, type IntVar, Model, range, shave, solutions, solve } from "../mod.ts";

/** The rules, with the clues given row by row. A blank is 0. */
function sudoku(clues: readonly number[]): { model: Model; cells: IntVar[] } {
  const model = new Model();
  const grid = model.intVars("cell", [9, 9], range(1, 9));
  model.add(allDifferent(grid));
  for (const top of [0, 3, 6]) {
    for (const left of [0, 3, 6]) {
      model.add(allDifferent(grid.slice(top, top + 3).flatMap((row) => row.slice(left, left + 3))));
    }
  }
  const cells = grid.flat();
  model.add(clues.flatMap((clue, i) => clue === 0 ? [] : cells[i].eq(clue)));
  return { model, cells };
}

async function hasOneSolution(clues: readonly number[]): Promise<boolean> {
  let found = 0;
  for await (const _ of solutions(sudoku(clues).model)) if (++found === 2) break;
  return found === 1;
}

function show(title: string, cells: readonly (number | string)[]): void {
  console.log(title);
  for (let i = 0; i < 81; i += 9) console.log(cells.slice(i, i + 9).map((n) => n || ".").join(" "));
}

const blank = sudoku([]);
const full = await solve(blank.model, { valOrder: "random", seed: 1, threads: 1 });
const clues = full.solution!.get(blank.cells);
for (let step = 0; step < 81; step++) {
  const i = step * 37 % 81;
  if (await hasOneSolution(clues.with(i, 0))) clues[i] = 0;
}
show("Puzzle", clues);

const { model, cells } = sudoku(clues);
const { domains } = await shave(model, { level: "sac" });
show("After shaving", domains.get(cells).map((values) => values.join("")));
