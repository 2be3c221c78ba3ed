/** The product that the configurator sells. */

import { element, type EnumVar, type IntExpr, Model, named, sum } from "../../mod.ts";

export const PRICES: Readonly<Record<string, Readonly<Record<string, number>>>> = {
  Frame: { City: 490, Road: 820, Cargo: 1390 },
  Drive: { Chain: 40, Belt: 180 },
  Gears: {
    "3-speed hub": 70,
    "8-speed hub": 190,
    "11-speed derailleur": 150,
    "22-speed derailleur": 380,
  },
  Motor: { None: 0, Front: 550, Middle: 990 },
  Brakes: { Rim: 30, Disc: 160 },
  Carrier: { None: 0, Rack: 45, "Child seat": 135 },
};
const BUDGETS = { "Up to 1,000": 1000, "Up to 2,000": 2000, "No limit": 10_000 };

export function bicycle(): { model: Model; groups: EnumVar<string>[]; price: IntExpr } {
  const model = new Model();
  const parts = Object.entries(PRICES).map(([name, prices]) =>
    model.enumVar(name, Object.keys(prices))
  );
  const [frame, drive, gears, motor, brakes, carrier] = parts;
  const budget = model.enumVar<string>("Budget", Object.keys(BUDGETS));
  const price = sum(parts.map((part) => element(PRICES[part.name], part)));
  model.add(
    named("a cargo bike needs a motor", frame.eq("Cargo").implies(motor.ne("None"))),
    named("a road frame takes no carrier", frame.eq("Road").implies(carrier.eq("None"))),
    named("a road frame has no opening for a belt", frame.eq("Road").implies(drive.eq("Chain"))),
    named(
      "a belt needs hub gears",
      drive.eq("Belt").implies(gears.in(["3-speed hub", "8-speed hub"])),
    ),
    named("a motor needs disc brakes", motor.ne("None").implies(brakes.eq("Disc"))),
    named(
      "a middle motor has one chainring",
      motor.eq("Middle").implies(gears.ne("22-speed derailleur")),
    ),
    named("a front motor cannot pull a cargo bike", motor.eq("Front").implies(frame.ne("Cargo"))),
    named("the price must fit the budget", price.le(element<string>(BUDGETS, budget))),
  );
  return { model, groups: [budget, ...parts], price };
}
