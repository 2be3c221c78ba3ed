/** The row on two threads against one. */

import { CORPUS } from "./instances.ts";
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

/** Two threads against one. */
export async function twoThreads(tables: Tables): Promise<void> {
  for (const [table, calls] of Object.entries(CALLS)) {
    for (const call of calls) {
      const [command, file, ...options] = call.split(" ");
      const args = [command, `${CORPUS}/${file}`, ...options, "--json", "--threads"];
      const [one, two] = [await arcwise([...args, "1"]), await arcwise([...args, "2"])];
      const name = `${command} ${nameOf(file)}`;
      const times = table === "short runs" ? { wholeTime } : { wholeTime, shavingTime };
      for (const [kind, timeOf] of Object.entries(times)) {
        const title = `two threads, ${table}, ${kind.replace("Time", " time")}`;
        tables.compare(title, name, "ms", timeOf("two", two), timeOf("one", one));
      }
      tables.agree(name, [...one, ...two].map(({ output }) => /"status":"\w+"/.exec(output)?.[0]));
    }
  }
}
