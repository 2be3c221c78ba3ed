/**
 * Times the published algorithms on equal search trees, within groups.
 *
 *     deno bench -A bench/revisers_bench.ts
 *
 * With `ARCWISE_CORPUS` it adds scen11, on which Régin found recomputation slowest.
 */

import { readInstance } from "../src/formats/mod.ts";
import { generate } from "../src/generators/mod.ts";
import { solveInstance } from "../src/jobs/solve.ts";
import type { Instance } from "../src/model/instance.ts";
import { AC_NAMES, type AcSettings, ARC_ORDERS } from "../src/runtime/settings.ts";

/** The first configuration is the group's baseline. */
function compare(group: string, instance: Instance, configurations: readonly AcSettings[]): void {
  configurations.forEach((settings, i) => {
    const name = Object.entries(settings).map((setting) => setting.join("=")).join(" ");
    Deno.bench({ name, group, baseline: i === 0, n: 3, warmup: 1 }, async () => {
      await solveInstance(instance, { ...settings, search: "mac" }, { want: "best" });
    });
  });
}

const binary = generate({ family: "model-d", n: 30, d: 20, e: 130, tightness: 0.5 });
const senary = generate({ family: "model-d", n: 14, d: 4, e: 20, arity: 6, tightness: 0.65 });
const general = ["ac3", "ac3r", "ac3rm", "ac2001", "ac3.2"] as const;

compare("algorithms", binary, AC_NAMES.map((ac) => ({ ac })));
compare("arity 6", senary, general.map((ac) => ({ ac })));
compare("arc orders", binary, ARC_ORDERS.map((arcOrder) => ({ ac: "ac3d", arcOrder })));
compare("residues", binary, [1, 2, 4, 8].map((residues) => ({ ac: "ac3rm", residues })));
compare("counting", binary, [false, true].map((countChecks) => ({ ac: "ac3rm", countChecks })));

const corpus = Deno.env.get("ARCWISE_CORPUS");
const instances: Record<string, Instance> = { random: binary };
if (corpus) instances.scen11 = await readInstance(`${corpus}/celar/scen11`);
for (const [name, instance] of Object.entries(instances)) {
  for (const ac of ["ac6", "ac7"] as const) {
    compare(`last of ${ac}, ${name}`, instance, [{ ac, last: "save" }, { ac, last: "recompute" }]);
  }
}
