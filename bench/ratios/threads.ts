/** The row on two threads against one. */

import { allDifferent, Model, range, toXcsp3 } from "../../mod.ts";
import { CORPUS, withScratchFile } from "./instances.ts";
import { nameOf, shavingTime, wholeTime } from "./figures.ts";
import { arcwise } from "./processes.ts";
import type { Tables } from "./tables.ts";

/** For each table, the commands in it. */
const CALLS: Readonly<Record<string, readonly string[]>> = {
  "short shaves": [
    "shave rlfap/graph10.xml",
    "shave frb/frb35-17-2.xml --level inverse",
    "shave frb/frb40-19-2.xml --level inverse",
    "shave rlfap/scen3-f10.xml --level inverse",
  ],
  "long shaves": [
    "shave competition/2023-cop/TSPTW2-n040w060-1_c23.xml.lzma",
    "shave rlfap/scen11.xml --level wksac --k 16 --k-counts assignments",
  ],
  "short runs": [
    "shave rlfap/scen11.xml",
    "shave rlfap/scen1-f8.xml",
    "shave rlfap/graph3.xml",
    "solve rlfap/scen11-f12.xml",
    "solve rlfap/scen11-f8.xml",
    "solve frb/frb30-15-1.xml",
    "solve random/rand-2-40-11-414-200-0.xml",
    "solve random/rand-2-40-25-180-500-0.xml",
    "solve random/gen-2-40-80-103-800-0.xml",
  ],
};

/** The number of queens whose placements take several seconds to count. */
const QUEENS = 14;

/** Two threads against one. */
export async function twoThreads(tables: Tables): Promise<void> {
  for (const [table, calls] of Object.entries(CALLS)) {
    for (const call of calls) {
      const [command, file, ...options] = call.split(" ");
      await compare(tables, table, nameOf(file), [command, `${CORPUS}/${file}`, ...options]);
    }
  }
  await withScratchFile(async (file) => {
    Deno.writeTextFileSync(file, await queens(QUEENS));
    await compare(tables, "long counts", `${QUEENS} queens`, ["solve", file, "--count"]);
  });
}

async function compare(tables: Tables, table: string, name: string, call: string[]): Promise<void> {
  const args = [...call, "--json", "--threads"];
  const [one, two] = [await arcwise([...args, "1"]), await arcwise([...args, "2"])];
  const times = table === "short shaves" ? { wholeTime, shavingTime } : { wholeTime };
  for (const [kind, timeOf] of Object.entries(times)) {
    const title = `two threads, ${table}, ${kind.replace("Time", " time")}`;
    tables.compare(title, `${call[0]} ${name}`, "ms", timeOf("two", two), timeOf("one", one));
  }
  tables.agree(name, [...one, ...two].map(({ output }) => /"status":"\w+"/.exec(output)?.[0]));
}

function queens(count: number): Promise<string> {
  const model = new Model(), rows = model.intVars("q", count, range(1, count));
  model.add([-1, 0, 1].map((slope) => allDifferent(rows.map((row, i) => row.add(slope * i)))));
  return toXcsp3(model);
}
