import { createHash } from "node:crypto";
import { levelsOf, type Size, sizesOf } from "../analysis/classes.ts";
import type { Contradiction } from "../analysis/contradictions.ts";
import { type Metric, metricsOf } from "../analysis/metrics.ts";
import { groupBy, type Study } from "../analysis/study.ts";
import * as summary from "../analysis/summary.ts";
import { counted } from "../wording.ts";
import type { Scene } from "./figure.ts";
import { type Content, Markup, markup, section, tabs } from "./markup.ts";
import { cactusPlot, ratioBars } from "./ranking.ts";
import { runsSection } from "./runs.ts";
import { scatterPlot } from "./scatter.ts";
import { SCRIPT } from "./script.ts";
import { labelsOf, seriesOf } from "./series.ts";
import { STYLE } from "./style.ts";
import { maps, transitionPlots } from "./transition.ts";
import { modelTable, regressionPlot, sizePlots, timeAgainstChecks } from "./trends.ts";

const MAX_CONTRADICTIONS = 1000;
/** A larger table is no longer a summary. */
const MAX_BREAKDOWN_CELLS = 2000;
/** What the summary's columns mean. */
const NOTES = {
  "solved": "A run has solved an instance if it finished in time.",
  "best bound": "Best bound counts the instances where no other run reached a better objective.",
  "PAR-2": "PAR-2 averages over all instances, with twice the time-out for an unsolved one.",
  "mean time": "The means are over the instances that every configuration solved.",
};

/** The report, as one HTML document that loads nothing. `baseline` is a configuration's number. */
export function pageOf(
  study: Study,
  contradictions: readonly Contradiction[],
  baseline: number,
): string {
  const title = study.title ?? "Sweep report";
  const metrics = metricsOf(study.cases);
  const scriptHash = createHash("sha256").update(SCRIPT).digest("base64");
  const policy = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${scriptHash}'`;
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<title>${title}</title>
<style>${new Markup(STYLE)}</style>
<h1>${title}</h1>
${contradictionList(contradictions)}
<p>${provenanceOf(study)}</p>
${summary.caveatsOf(study).map((caveat) => markup`<p class="caveat">${caveat}</p>`)}
${summarySection(summary.summaryOf(study))}
<div id="figures">${figuresOf(study, metrics, baseline)}</div>
${breakdownsOf(study, metrics)}
${runsSection(study)}
<script>${new Markup(SCRIPT)}</script>
</html>
`.text;
}

function contradictionList(contradictions: readonly Contradiction[]): Content {
  const items = contradictions.slice(0, MAX_CONTRADICTIONS)
    .map(({ instance, reason }) => markup`<li><b>${instance}</b>: ${reason}</li>`);
  const more = contradictions.length - items.length;
  return items.length > 0 && markup`<section id="contradictions">
<h2>${counted(contradictions.length, "contradiction")}</h2>
<ul>${items}${more > 0 && markup`<li>and ${more} more</li>`}</ul></section>`;
}

function summarySection(table: summary.Table): Content {
  const notes = Object.entries(NOTES).filter(([name]) => table.head.includes(name));
  return section("Summary", notes.map(([, note]) => note).join(" "), [tableOf(table)]);
}

function provenanceOf({ cases, configurations, starts }: Study): string {
  const timeouts = new Set<number | null>();
  for (const { rows } of cases) rows.forEach((row) => timeouts.add(row!.timeout));
  const limits = [...timeouts].filter((timeout) => timeout !== null).join(" or ");
  const machines = new Set(
    starts.map(({ arcwise, machine: { cpu, cores, system, runtime } }) =>
      ` arcwise ${arcwise} under ${runtime} on ${cpu ?? system}, ${counted(cores, "core")}.`
    ),
  );
  return `${counted(cases.length, "instance")} × ${
    counted(configurations.length, "configuration")
  }` +
    `${limits && `, ${limits} s for each run`}.${[...machines].join("")}`;
}

function figuresOf(study: Study, metrics: readonly Metric[], column: number): Content {
  const { cases } = study;
  const series = seriesOf(study, column);
  const baseline = series.find((line) => line.column === column)!;
  const labels = labelsOf(study.configurations);
  const sizes = sizesOf(cases);
  return tabs(
    "Figures by",
    metrics.map((metric) => {
      const sections = sectionsOf({ cases, series, baseline, metric }, labels, sizes);
      return [metric.name, sections.some(Boolean) && sections];
    }),
  );
}

function sectionsOf(scene: Scene, labels: readonly string[], sizes: readonly Size[]): Content[] {
  const { series, baseline, metric } = scene;
  const mapped = sizes.findLast((size) =>
    levelsOf(size, "density").length > 1 && levelsOf(size, "tightness").length > 1
  );
  const fitted = mapped ?? sizes.at(-1);
  const drawn = series.length < labels.length
    ? ` The other figures show ${series.length} of them.`
    : "";
  const zero = metric.floor === 1 ? " Logarithmic axes draw 0 as 1." : "";
  return [
    section("Overall", `All configurations, by ${metric.about ?? metric.name}.${drawn}${zero}`, [
      cactusPlot(scene),
      ratioBars(scene, labels),
    ]),
    section(
      "Phase transition",
      `Mean ${metric.name} against tightness, over the share of satisfiable instances in grey. ` +
        "A run that timed out counts as it stood then.",
      transitionPlots(scene, sizes),
    ),
    mapped &&
    section(
      "Density by tightness",
      `A cell for each class of ${mapped.name}.`,
      maps(scene, mapped),
    ),
    section(
      "Head to head",
      `Each configuration against ${baseline.label}, instance by instance: blue is satisfiable, ` +
        "orange unsatisfiable, and a cross marks one that either did not finish.",
      series.filter((line) => line !== baseline).map((line) => scatterPlot(scene, line)),
    ),
    fitted && section(
      "Regression",
      `The means of the classes of ${fitted.name}. The table fits each configuration to ` +
        `${baseline.label} and the generator's parameters, with 95% confidence intervals.`,
      [
        regressionPlot(scene, fitted),
        timeAgainstChecks(scene, fitted),
        tableOf(modelTable(scene, fitted)),
      ],
    ),
    section(
      "Growth",
      "How the comparison changes with the size of the instances.",
      sizePlots(scene, sizes),
    ),
  ];
}

function breakdownsOf(study: Study, metrics: readonly Metric[]): Content {
  const labelled = { ...study, configurations: labelsOf(study.configurations) };
  let coarser = 1;
  return (["group", "family", "instance"] as const).map((by) => {
    const { size } = groupBy(study.cases, ({ about }) => about[by]);
    if (size === coarser || size * (5 + study.configurations.length) > MAX_BREAKDOWN_CELLS) {
      return undefined;
    }
    coarser = size;
    const counts = by === "instance" ? [summary.OBJECTIVE] : [summary.SOLVED, summary.BEST_BOUND];
    const panels = [...counts, ...metrics.map(summary.meanComparison)].map((comparison) => {
      const name = by === "instance" ? comparison.name.replace("mean ", "") : comparison.name;
      return [name, tableOf(summary.breakdownOf(labelled, by, comparison))] as const;
    });
    const words = "The best of each row is in bold. A blank means that no run finished.";
    return section(`By ${by}`, words, [tabs("Show", panels)]);
  });
}

function tableOf({ head, rows }: summary.Table): Content {
  const lines = rows.map((cells) =>
    markup`<tr>${
      cells.map(({ text, best }) =>
        best ? markup`<td class="best">${text}</td>` : markup`<td>${text}</td>`
      )
    }</tr>`
  );
  return rows.length > 0 && markup`<div class="scroll"><table>
<thead><tr>${head.map((name) => markup`<th>${name}</th>`)}</tr></thead>
<tbody>${lines}</tbody></table></div>`;
}
