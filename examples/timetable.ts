/** A school week: no class or teacher is in two places, and few lessons fall in the last hour. */

import { allDifferent, Model, ordered, range, solve, sum } from "../mod.ts";

const DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri"];
const HOURS = 3;
const CLASSES = ["1A", "1B", "2A"];
const SUBJECTS = [
  { name: "maths", perWeek: 4, dayOff: "" },
  { name: "English", perWeek: 3, dayOff: "Fri" },
  { name: "science", perWeek: 3, dayOff: "Mon" },
  { name: "art", perWeek: 2, dayOff: "Wed" },
];

const model = new Model();
const lessons = CLASSES.flatMap((group) =>
  SUBJECTS.flatMap(({ name: subject, perWeek, dayOff }) => {
    const slots = model.intVars(`${subject}_${group}`, perWeek, range(0, DAYS.length * HOURS - 1));
    const days = slots.map((slot) => slot.div(HOURS));
    model.add(ordered(days, "lt"), days.map((day) => day.ne(DAYS.indexOf(dayOff))));
    return slots.map((slot) => ({ group, subject, slot }));
  })
);
for (const group of CLASSES) {
  model.add(allDifferent(lessons.filter((it) => it.group === group).map((it) => it.slot)));
}
// Each subject has one teacher.
for (const { name } of SUBJECTS) {
  model.add(allDifferent(lessons.filter((it) => it.subject === name).map((it) => it.slot)));
}

// Ten early hours cannot hold twelve lessons. Saying so spares the search a long proof.
const lateByClass = CLASSES.map((group) =>
  sum(lessons.filter((it) => it.group === group).map((it) => it.slot.mod(HOURS).eq(HOURS - 1)))
);
const late = model.intVars("late", CLASSES.length, range(2, DAYS.length));
model.add(lateByClass.map((count, i) => count.eq(late[i])));
model.minimize(sum(late));

const { solution, status, objective } = await solve(model, { timeout: 60 });
for (const group of CLASSES) {
  const week = Array<string>(DAYS.length * HOURS).fill("-");
  for (const it of lessons) if (it.group === group) week[solution!.get(it.slot)] = it.subject;
  DAYS.forEach((day, i) => console.log(group, day, ...week.slice(i * HOURS, (i + 1) * HOURS)));
}
console.log(`${objective} lessons in the last hour (${status})`);
