/** How time and memory grow with the size of an instance. */

import { curve, figure, logAxis } from "../../src/experiments/report/figure.ts";
import { withScratchFile } from "./instances.ts";
import { ARCWISE, arcwise, median, type Run, timed } from "./processes.ts";

/** Numbers of variables. Each has 20 values, and there are five constraints to a variable. */
const SIZES = [100, 300, 1000, 3000, 10_000];
const CONSTRAINTS_PER_VARIABLE = 5;
const MODEL = ["model-b", "--d", "20", "--tightness", "0.25", "--seed", "1"];
const COMMANDS = [
  { label: "shave", color: "#0072b2", dash: "none" },
  { label: "solve", color: "#d55e00", dash: "5 3" },
];
const PANEL = { width: 330, height: 260 };

/** Prints the figures, and draws them in the SVG file `plot` if that is given. */
export async function growth(plot?: string): Promise<void> {
  const runs: Run[][] = COMMANDS.map(() => []);
  for (const n of SIZES) {
    await withScratchFile(async (file) => {
      const size = ["--n", `${n}`, "--e", `${CONSTRAINTS_PER_VARIABLE * n}`];
      await timed([...ARCWISE, "generate", ...MODEL, ...size, "--out", file], 60);
      for (const [i, { label }] of COMMANDS.entries()) {
        const run = median(await arcwise([label, file]));
        runs[i].push(run);
        const tenth = runs[i][SIZES.indexOf(n / 10)];
        const times = (of: "ms" | "peakMiB"): string =>
          `${run[of]!.toFixed(0)}${tenth ? ` (${(run[of]! / tenth[of]!).toFixed(1)}x)` : ""}`;
        const stopped = run.capped ? ", stopped" : "";
        console.log(
          `${label}, ${n} variables: ms ${times("ms")}, MiB ${times("peakMiB")}${stopped}`,
        );
      }
    });
  }
  if (plot) Deno.writeTextFileSync(plot, drawing(runs));
}

function drawing(runs: readonly Run[][]): string {
  const time = panel("seconds, whole process", runs, ({ ms }) => ms / 1000, []);
  const memory = panel("peak memory, MiB", runs, ({ peakMiB }) => peakMiB!, COMMANDS);
  const size = `width="${2 * PANEL.width + 70}" height="${PANEL.height}"`;
  return `<svg xmlns="http://www.w3.org/2000/svg" ${size}><rect ${size} fill="white"/>
${time}
<g transform="translate(${PANEL.width})">${memory}</g></svg>\n`;
}

function panel(
  label: string,
  runs: readonly Run[][],
  valueOf: (run: Run) => number,
  key: typeof COMMANDS,
): string {
  return figure({
    name: "growth",
    ...PANEL,
    caption: label,
    key,
    x: logAxis("variables", SIZES),
    y: logAxis(label, runs.flat().map(valueOf)),
    marks: COMMANDS.map((look, i) =>
      curve(runs[i].map((run, k) => [SIZES[k], valueOf(run)]), look)
    ),
  }).svg;
}
