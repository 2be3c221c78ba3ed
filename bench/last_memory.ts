/**
 * Shows how memory follows the depth of the search when last values are saved or recomputed. The
 * instance is van Dongen's worst case (2003, section 5.3): N variables over N values, all different.
 *
 *     deno run -A --v8-flags=--expose-gc bench/last_memory.ts [N]
 */

import { Instance } from "../src/model/instance.ts";
import { operation } from "../src/model/term.ts";
import { compile } from "../src/compile/compile.ts";
import { buildNetwork } from "../src/compile/network.ts";
import type { AcSettings } from "../src/runtime/settings.ts";

const n = Number(Deno.args[0] ?? 80);
const instance = new Instance();
for (let i = 0; i < n; i++) {
  const x = instance.addVariable(`x${i}`, [1, n]);
  for (const y of instance.variables.slice(0, i)) {
    instance.constraints.push({ kind: "intension", predicate: operation("ne", x, y) });
  }
}

function megabytesInUse(): number {
  const { gc } = globalThis as unknown as { gc: () => void };
  // Buffers that one collection finds dead are freed by the end of the next.
  gc();
  gc();
  const { heapUsed, external } = Deno.memoryUsage();
  return (heapUsed + external) / 2 ** 20;
}

/** The megabytes gained since the root, after each quarter of the branch to the first solution. */
async function growth(settings: AcSettings): Promise<string[]> {
  const { store, queue } = (await buildNetwork((await compile(instance, settings))!))!;
  queue.propagate();
  const atRoot = megabytesInUse();
  return [1, 2, 3, 4].map((quarter) => {
    for (let x = store.trail.depth; x < Math.floor(n * quarter / 4); x++) {
      store.trail.push();
      store.fix(x, store.min(x));
      queue.propagate();
    }
    return (megabytesInUse() - atRoot).toFixed(1);
  });
}

for (const ac of ["ac6", "ac7"] as const) {
  for (const last of ["save", "recompute"] as const) {
    console.log([ac, last, ...await growth({ ac, last })].join("\t"));
  }
}
