/**
 * Writes the queen-attacking instances of van Dongen's "Beyond Singleton Arc Consistency", and
 * beside them `table1.json` and `table2.json`, which are the plans of that paper for these files.
 * Usage: `deno run -A bench/queen_attacking.ts FOLDER`.
 *
 * A knight's tour numbers the squares of a board from 1, and a queen must attack every prime.
 */

import { join } from "@std/path";

/** The sides of the boards in each of the paper's tables. */
const SIDES = { "table1.json": [5, 6, 10], "table2.json": [5, 6] };

function isPrime(number: number): boolean {
  for (let factor = 2; factor * factor <= number; factor++) if (number % factor === 0) return false;
  return number > 1;
}

function group(expression: string, pairs: readonly string[]): string {
  const lines = pairs.map((pair) => `<args>${pair}</args>`);
  return ["<group>", `<intension>${expression}</intension>`, ...lines, "</group>"].join("\n");
}

/** `x[i]` is the square numbered `i + 1`. By symmetry the queen stays in an eighth of the board. */
function instanceOf(side: number): string {
  const squares = Array.from({ length: side * side }, (_, i) => i);
  const eighth = squares.filter((i) => Math.floor(i / side) <= i % side && 2 * (i % side) < side);
  const [rows, columns] = ["div", "mod"].map((op) => `dist(${op}(%0,${side}),${op}(%1,${side}))`);
  const apart = squares.flatMap((i) => squares.slice(i + 2).map((j) => `x[${i}] x[${j}]`));
  const moves = squares.slice(1).map((i) => `x[${i - 1}] x[${i}]`);
  const primes = squares.filter((i) => isPrime(i + 1)).map((i) => `queen x[${i}]`);
  return `<instance format="XCSP3" type="CSP">
<variables>
<var id="queen">${eighth.join(" ")}</var>
<array id="x" size="[${squares.length}]">0..${squares.length - 1}</array>
</variables>
<constraints>
${group("ne(%0,%1)", apart)}
${group(`eq(mul(${rows},${columns}),2)`, moves)}
${group(`and(ne(%0,%1),or(eq(${rows},0),eq(${columns},0),eq(${rows},${columns})))`, primes)}
</constraints>
</instance>
`;
}

const [folder] = Deno.args;
if (folder === undefined) throw new Error("expected the folder to write to");
Deno.mkdirSync(folder, { recursive: true });
for (const [table, sides] of Object.entries(SIDES)) {
  const files = sides.map((side) => `qa-${side}.xml`);
  sides.forEach((side, i) => Deno.writeTextFileSync(join(folder, files[i]), instanceOf(side)));
  const plan = JSON.parse(Deno.readTextFileSync(new URL(`beyond_sac_${table}`, import.meta.url)));
  Deno.writeTextFileSync(join(folder, table), JSON.stringify({ ...plan, instances: [{ files }] }));
}
