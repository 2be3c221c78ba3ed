/** Gives radio masts channels that do not interfere, in as narrow a band as possible. */

import { maximum, Model, range, solve } from "../mod.ts";

/** Positions in kilometres. */
const MASTS = [[0, 0], [4, 1], [2, 5], [9, 2], [7, 7], [13, 6], [3, 11], [11, 12], [16, 1], [6, 4]];

const model = new Model();
const channels = model.intVars("channel", MASTS.length, range(1, 30));
MASTS.forEach(([x, y], i) => {
  MASTS.slice(0, i).forEach(([otherX, otherY], j) => {
    // The nearer two masts are, the further apart their channels must be.
    const separation = Math.ceil(3 - Math.hypot(x - otherX, y - otherY) / 3);
    if (separation > 0) model.add(channels[i].dist(channels[j]).ge(separation));
  });
});
const band = maximum(channels);
model.minimize(band);

const { solution, status } = await solve(model, {
  onSolution: (better) => console.log(`found a band of ${better.get(band)}`),
});
console.log(`${status}: channels ${solution!.get(channels).join(" ")}`);
