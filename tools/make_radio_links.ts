/**
 * Prints `examples/radio_links.xml`. Each link between two sites needs a frequency for each direction, a
 * fixed distance apart. Transmitters on one site, or on sites nearby, must keep a separation.
 */

import { Model, toXcsp3 } from "../mod.ts";
import { Random } from "../src/runtime/random.ts";

const SITES = 150;
const LINKS = 300;
const DUPLEX = 270;
/** Eighteen channels, and the same again a duplex distance higher. */
const FREQUENCIES = Array.from({ length: 36 }, (_, i) => 100 + 15 * i);

const random = new Random(1);
const sites = Array.from({ length: SITES }, () => [random.fraction(), random.fraction()]);
const distance = (a: number, b: number): number =>
  Math.hypot(sites[a][0] - sites[b][0], sites[a][1] - sites[b][1]);

const model = new Model();
const frequencies = model.intVars("f", 2 * LINKS, FREQUENCIES);
/** A hidden plan, which no separation may break: the instance has a solution. */
const transmitters: { site: number; planned: number }[] = [];
for (let link = 0; link < LINKS; link++) {
  const from = link % SITES;
  const byDistance = [...sites.keys()].sort((a, b) => distance(from, a) - distance(from, b));
  const low = FREQUENCIES[random.below(FREQUENCIES.length / 2)];
  const [there, back] = random.shuffle([low, low + DUPLEX]);
  transmitters.push({ site: from, planned: there });
  transmitters.push({ site: byDistance[random.between(1, 5)], planned: back });
  model.add(frequencies[2 * link].dist(frequencies[2 * link + 1]).eq(DUPLEX));
  // One link in eight is already on the air, and can be retuned by a channel at most.
  if (link % 8 === 0) model.add(frequencies[2 * link].dist(there).le(15));
}
transmitters.forEach((one, i) => {
  transmitters.slice(0, i - i % 2).forEach((other, j) => {
    const apart = distance(one.site, other.site);
    const wanted = apart === 0 ? 180 : apart < 0.03 ? 60 : 0;
    const separation = Math.min(wanted, Math.abs(one.planned - other.planned));
    if (separation > 0) model.add(frequencies[j].dist(frequencies[i]).ge(separation));
  });
});
console.log((await toXcsp3(model)).trimEnd());
