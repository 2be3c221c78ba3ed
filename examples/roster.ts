/** A week's roster with rules and wishes. It is mended after a sick day, and says why it cannot be. */

import { cardinality, count, findConflict, Model, named, slide, solve } from "../mod.ts";

const STAFF = ["Ada", "Ben", "Cleo", "Dev", "Eve", "Finn"];
const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"];

const model = new Model();
const shifts = model.enumVars("shift", [STAFF.length, DAYS.length], ["off", "day", "night"]);
DAYS.forEach((day, d) => {
  const column = shifts.map((week) => week[d]);
  model.add(named(`cover on ${day}`, cardinality(column, [["day", 2], ["night", 1]])));
});
STAFF.forEach((name, n) => {
  const week = shifts[n];
  model.add(
    named(`${name} sleeps`, slide(week, 2, ([a, b]) => a.eq("night").implies(b.ne("day")))),
  );
  model.add(named(`${name} rests`, count(week, "off").ge(3)));
  model.prefer(week[5].eq("off").iff(week[6].eq("off")), { name: `${name}'s whole weekend` });
});
model.prefer(count(shifts[0], "night").eq(0), { weight: 3, name: "Ada's evenings" });

const planned = await solve(model);
const rows = planned.solution!.get(shifts);
rows.forEach((week, n) =>
  console.log([STAFF[n], ...week].map((it) => it.padEnd(6)).join("").trim())
);
console.log(`broken wishes: ${planned.violated.length}`);

const sick = rows.findIndex((week) => week[2] !== "off");
const mended = await solve(model, {
  assume: shifts[sick][2].eq("off"),
  hint: planned.solution,
  stayClose: true,
});
const changed = mended.solution!.get(shifts).flat().filter((it, i) => it !== rows.flat()[i]);
console.log(`after a sick day, ${changed.length} cells change`);

STAFF.slice(2).forEach((name, i) => model.add(named(`${name} away`, shifts[i + 2][0].eq("off"))));
const { conflict } = await findConflict(model);
console.log(`no roster: ${conflict.map(({ name }) => name).join(", ")}`);
