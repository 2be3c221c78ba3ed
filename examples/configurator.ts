/** A bicycle shop's order form, which offers only what can still be built, and says why. */

import { ANY, configure, element, Model, predicate, range, sum, table } from "../mod.ts";

const model = new Model();
const frame = model.enumVar("frame", ["city", "road", "cargo"]);
const drive = model.enumVar("drive", ["chain", "belt"]);
const gears = model.intVar("gears", [3, 8, 11, 22]);
const motor = model.boolVar("motor");
const childSeat = model.boolVar("childSeat");
const gearPrice = model.intVar("gearPrice", range(0, 500));
const budget = model.intVar("budget", [900, 1500, 3000]);

model.add(table([frame, drive], [["city", ANY], ["road", "chain"], ["cargo", ANY]]));
model.add(predicate([drive, gears], (drive, gears) => drive === "chain" || gears <= 8));
model.add(frame.eq("cargo").implies(motor), childSeat.implies(frame.ne("road")));
model.add(
  element([60, 180, 260, 420], sum([gears.ge(8), gears.ge(11), gears.ge(22)])).eq(gearPrice),
);
const price = sum(
  [frame.eq("city"), frame.eq("road"), frame.eq("cargo"), drive.eq("belt"), motor, childSeat],
  [500, 800, 1400, 150, 700, 90],
).add(gearPrice);
model.add(price.le(budget));

const form = await configure(model);
const show = (title: string): void =>
  console.log(title, JSON.stringify(form.domains.get({ frame, drive, gears, motor })));

await form.choose(childSeat, true);
await form.choose(budget, 1500);
await form.choose(drive, "belt");
await form.choose(gears, 8);
show("Chosen:");

const reasons = await form.explain(motor, true);
console.log(
  "No motor, because",
  reasons!.map((it) => `${it.variable.name} = ${it.value}`).join(", "),
);

await form.retract(budget);
show("Without a budget:");
