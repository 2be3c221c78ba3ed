/** The rows on singleton arc consistency, against ACE. */

import { decompress } from "../../src/formats/decompress.ts";
import { compareMemory, nameOf, numberAfter, shavingTime, wholeTime } from "./figures.ts";
import { instancesIn, spaced, withScratchFile } from "./instances.ts";
import { arcwise, type Run, weighed } from "./processes.ts";
import type { Figure, Tables } from "./tables.ts";

const RADIO_LINKS = /^(scen11|scen11-f1|scen1-f8|graph3|graph10|graph14)\.xml/;
/** On the corpus, an instance counts if ACE's preprocessing takes this long or longer. */
const LEAST_ACE_MS = 500;

/** A run of ACE that reached the closure, or that was stopped. */
interface Closure {
  readonly run: Run;
  readonly time: Figure;
  /** How many values are left: none after a wipe-out. */
  readonly left: number;
}

/** SAC against ACE, on all cores and on one. ACE's cap is longer here: each instance must count. */
export async function radioLinkSac(tables: Tables, cap: number): Promise<void> {
  for (const file of instancesIn("rlfap", RADIO_LINKS)) {
    const name = nameOf(file);
    const ours = await arcwise(["shave", file, "--json"]);
    const alone = await arcwise(["shave", file, "--json", "--threads", "1"]);
    const ace = await fasterSac(file, 4 * cap);
    if (!ace) throw new Error(`ACE gave no closure of ${file}`);
    tables.compare("SAC, shaving time", name, "ms", shavingTime("arcwise", ours), ace.time);
    tables.compare("SAC, one thread", name, "ms", shavingTime("arcwise", alone), ace.time);
    const whole = wholeTime(ace.time.name, [ace.run]);
    tables.compare("SAC, whole process", name, "ms", wholeTime("arcwise", ours), whole);
    compareMemory(tables, "SAC", file, ours[0], ace.run);
    tables.agree(name, [...[...ours, ...alone].map(leftBy), ...ace.run.capped ? [] : [ace.left]]);
  }
}

/**
 * SAC on evenly spaced instances. ACE alone decides which count: those on which the faster of its
 * algorithms needs half a second or more, and ends within `cap`. A run of arcwise that is stopped
 * or fails counts with twice that time. The closures need not be equal, since ACE adds variables
 * and the two propagate some constraints differently.
 */
export async function corpusSac(tables: Tables, cap: number, sample: number): Promise<void> {
  for (const file of spaced([...instancesIn("classic"), ...instancesIn("competition")], sample)) {
    await withScratchFile(async (plain) => {
      Deno.writeFileSync(plain, await decompress(Deno.readFileSync(file)));
      const ace = await fasterSac(plain, cap, LEAST_ACE_MS);
      if (!ace || ace.run.capped || ace.time.value < LEAST_ACE_MS) {
        const reason = !ace ? "gives no closure" : ace.run.capped ? "was stopped" : "is too quick";
        return console.log(`${nameOf(file).padEnd(28)} left out: ACE ${reason}`);
      }
      const ours = await arcwise(["shave", plain, "--json"], 2 * cap);
      let time = shavingTime("arcwise", ours);
      if (Number.isNaN(time.value)) {
        tables.agree(nameOf(file), [ours[0].output, ace.left]);
        time = { name: "arcwise failed", value: 2000 * cap, capped: true };
      }
      tables.compare("SAC, corpus", nameOf(file), "ms", time, ace.time);
      console.log(`${"".padEnd(28)} values left: ${leftBy(ours[0])} against ${ace.left}`);
      compareMemory(tables, "SAC on the corpus", file, ours[0], ace.run);
    });
  }
}

/** The faster of ACE's two algorithms. A first one that is under `enoughMs` settles it. */
async function fasterSac(file: string, cap: number, enoughMs = 0): Promise<Closure | undefined> {
  const first = await aceSac("SAC", file, cap);
  if (first && first.time.value < enoughMs) return first;
  const second = await aceSac("SAC3", file, Math.min(cap, (first?.run.ms ?? Infinity) / 900));
  if (!first || !second || second.run.capped) return first ?? second;
  return first.run.capped || second.time.value < first.time.value ? second : first;
}

/** Gives `undefined` if ACE fails, or stops at a lucky solution. */
async function aceSac(algorithm: string, file: string, cap: number): Promise<Closure | undefined> {
  const run = await weighed(["ace", file, "-npc", `-p=${algorithm}`, "-search=false"], cap);
  const name = `ACE ${algorithm}`;
  if (run.capped) return { run, time: { name, value: run.ms, capped: true }, left: NaN };
  const section = /^\s*preprocessing\n[^]*?wck:.*/m.exec(run.output)?.[0];
  if (!section || /\bsols:/.test(section)) return undefined;
  const left = section.includes("unsat:true") ? 0 : numberAfter("values:", section);
  return { run, time: { name, value: 1000 * numberAfter("wck:", section) }, left };
}

function leftBy({ output }: Run): number {
  return numberAfter('"values":', output) - numberAfter('"removed":', output);
}
