/** Reading XCSP3 of three shapes, each at two sizes ten times apart. */

import { readInstance } from "../src/formats/mod.ts";
import { Random } from "../src/runtime/random.ts";

const random = new Random(1);

function repeated(count: number, make: () => string): string {
  return Array.from({ length: count }, make).join("");
}

function pair(): string {
  return `x[${random.below(1000)}] x[${random.below(1000)}]`;
}

/** About 500 kB of constraints for each unit of scale. */
const SHAPES: Record<string, (scale: number) => string> = {
  tables: (scale) =>
    repeated(140 * scale, () => {
      const tuples = repeated(550, () => `(${random.below(40)},${random.below(40)})`);
      return `<extension><list>${pair()}</list><supports>${tuples}</supports></extension>\n`;
    }),
  groups: (scale) => {
    const args = repeated(15_000 * scale, () => `<args>${pair()} ${random.below(40)}</args>\n`);
    return `<group><intension>gt(dist(%0,%1),%2)</intension>${args}</group>`;
  },
  lists: (scale) =>
    repeated(20 * scale, () => {
      const list = repeated(9000, () => `${random.below(40)} `);
      return `<element><list>${list}</list><index>x[0]</index><value>x[1]</value></element>\n`;
    }),
};

for (const [group, constraints] of Object.entries(SHAPES)) {
  for (const scale of [1, 10]) {
    const bytes = new TextEncoder().encode(
      '<instance><variables><array id="x" size="[1000]">0..39</array></variables>' +
        `<constraints>${constraints(scale)}</constraints></instance>`,
    );
    const name = `${group}, ${(bytes.length / 1e6).toFixed(1)} MB`;
    Deno.bench(name, { group, baseline: scale === 1 }, async () => void await readInstance(bytes));
  }
}
