/** Puts the parts of a report together. */

import { createHash } from "node:crypto";
import type { Contradiction } from "../analysis/contradictions.ts";
import { metricsOf } from "../analysis/metrics.ts";
import { significanceNote, significanceOf } from "../analysis/significance.ts";
import { groupBy, type Study } from "../analysis/study.ts";
import * as summary from "../analysis/summary.ts";
import { headingOf, type View, viewsOf } from "../analysis/views.ts";
import { counted } from "../wording.ts";
import { galleryOf } from "./gallery.ts";
import { type Content, Markup, markup, section, tableOf, tabs } from "./markup.ts";
import { runsSection } from "./runs.ts";
import { SCRIPT } from "./script.ts";
import { baselineIn, labelsOf } from "./series.ts";
import { STYLE } from "./style.ts";

const MAX_CONTRADICTIONS = 1000;
/** A larger table is no longer a summary. */
const MAX_BREAKDOWN_CELLS = 2000;

/** The report, as one HTML document that loads nothing. */
export function pageOf(
  study: Study,
  contradictions: readonly Contradiction[],
  baseline?: string,
  views: readonly View[] = viewsOf(study),
): string {
  const title = study.title ?? "Sweep report";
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
${summary.caveatsOf(views[0]).map((caveat) => markup`<p class="caveat">${caveat}</p>`)}
${views.map((view, i) => partOf(view, baselineIn(view, baseline), i === 0))}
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

function partOf(view: View, baseline: number, isFirst: boolean): Content {
  const heading = headingOf(view);
  const table = summary.summaryOf(view);
  const figures = galleryOf(view, baseline).map(([metric, chapters]): [string, Content] => [
    metric.name,
    chapters.length > 0 && chapters.map(({ title, words, parts }) => section(title, words, parts)),
  ]);
  return markup`${heading && markup`<h1 class="part">${heading}</h1>`}
${section("Summary", summary.summaryNote(table), [tableOf(table)])}
${view.cases.length > 1 && statisticsSection(view, baseline)}
<div class="figures"${isFirst && markup` id="figures"`}>${tabs("Figures by", figures)}</div>
${breakdownsOf(view)}`;
}

function statisticsSection(study: Study, baseline: number): Content {
  const panels = metricsOf(study.cases).map((metric) =>
    [`by ${metric.name}`, tableOf(significanceOf(study, metric, baseline))] as const
  );
  const words = significanceNote(study.configurations[baseline]);
  return section("Statistics", words, [tabs("Compare", panels)]);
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

function breakdownsOf(study: Study): Content {
  const labelled = { ...study, configurations: labelsOf(study.configurations) };
  let coarser = 1;
  return (["group", "family", "instance"] as const).map((by) => {
    const { size } = groupBy(study.cases, ({ about }) => about[by]);
    if (size === coarser || size * (5 + study.configurations.length) > MAX_BREAKDOWN_CELLS) {
      return undefined;
    }
    coarser = size;
    const panels = summary.comparisonsBy(by, study.cases).map((comparison) =>
      [comparison.name, tableOf(summary.breakdownOf(labelled, by, comparison))] as const
    );
    const words = "The best of each row is in bold. A blank means that no run finished.";
    return section(`By ${by}`, words, [tabs("Show", panels)]);
  });
}
