/**
 * Checks the solver on a range of generated mid-size models, on every core.
 *
 *     deno task planted FIRST_SEED COUNT [PROCESSES]
 */

import { checkPlanted } from "../tests/support/planted/models.ts";

const [first = 0, count = 20_000, processes = navigator.hardwareConcurrency] = Deno.args.map(
  Number,
);

if (![first, count, processes].every((n) => Number.isInteger(n) && n >= 0) || processes === 0) {
  console.error("expected whole numbers: deno task planted FIRST_SEED COUNT [PROCESSES]");
  Deno.exit(2);
}
Deno.exit(await (processes === 1 ? checkRange() : splitRange()) ? 0 : 1);

async function checkRange(): Promise<boolean> {
  const runs: Record<string, number> = {};
  let misses = 0;
  for (let seed = first; seed < first + count; seed++) {
    try {
      for (const status of await checkPlanted(seed)) runs[status] = (runs[status] ?? 0) + 1;
    } catch (error) {
      misses++;
      console.log(`seed ${seed}: ${count === 1 ? (error as Error).stack : error}`);
    }
  }
  console.log(`seeds ${first} to ${first + count - 1}: ${misses} missed; runs`, runs);
  return misses === 0;
}

async function splitRange(): Promise<boolean> {
  const shares = Math.min(processes, count);
  const startOf = (share: number): number => first + Math.floor(count * share / shares);
  const children = Array.from({ length: shares }, (_, share) => {
    const range = [startOf(share), startOf(share + 1) - startOf(share), 1].map(String);
    const args = ["run", "--allow-all", import.meta.filename!, ...range];
    return new Deno.Command(Deno.execPath(), { args }).spawn().status;
  });
  return (await Promise.all(children)).every(({ success }) => success);
}
