/** A bicycle shop's order form, which offers only what can still be built, and says why. */

import { ANY, configure, element, Model, named, predicate, sum, table } from "../mod.ts";

const model = new Model();
const frame = model.enumVar("frame", ["city", "road", "cargo"]);
const drive = model.enumVar("drive", ["chain", "belt"]);
const gears = model.enumVar("gears", ["3", "8", "11", "22"]);
const motor = model.boolVar("motor");
const childSeat = model.boolVar("childSeat");
const budget = model.intVar("budget", [900, 1500, 3000]);

model.add(table([frame, drive], [["city", ANY], ["road", "chain"], ["cargo", ANY]]));
model.add(predicate([drive, gears], (drive, gears) => drive === "chain" || Number(gears) <= 8));
model.add(named("a cargo bike needs a motor", frame.eq("cargo").implies(motor)));
model.add(named("no seat on a road bike", childSeat.implies(frame.ne("road"))));
const price = sum([
  element({ city: 500, road: 800, cargo: 1400 }, frame),
  element([60, 180, 260, 420], gears),
  sum([drive.eq("belt"), motor, childSeat], [150, 700, 90]),
]);
model.add(named("the budget", price.le(budget)));

const form = await configure(model);
async function show(title: string): Promise<void> {
  const left = JSON.stringify(form.domains.get({ frame, drive, gears, motor }));
  console.log(title, left, "from", (await form.bounds(price))!.join(" to "));
}

await form.choose(childSeat, true);
await form.choose(budget, 1500);
await form.choose(drive, "belt");
await form.exclude(gears, "3");
await show("Chosen:");

const { choices, rules } = (await form.why(motor, true))!;
const because = [...choices.map(({ variable }) => variable), ...rules].map(({ name }) => name);
console.log("No motor, because of", because.join(", "));

await form.retract(budget);
await show("Without a budget:");
console.log("The cheapest:", JSON.stringify(await form.best({ cost: price })));
