/** Which figures a study gets, and under which headings. */

import { levelsOf, type Size, sizesOf } from "../analysis/classes.ts";
import { type Metric, metricsOf } from "../analysis/metrics.ts";
import type { Study } from "../analysis/study.ts";
import type { Scene } from "./figure.ts";
import { type Content, tableOf } from "./markup.ts";
import { cactusPlot, ratioBars } from "./ranking.ts";
import { scatterPlot } from "./scatter.ts";
import { labelsOf, seriesOf } from "./series.ts";
import { maps, transitionPlots } from "./transition.ts";
import { modelTable, regressionPlot, sizePlots, timeAgainstChecks } from "./trends.ts";

export interface Chapter {
  readonly title: string;
  readonly words: string;
  readonly parts: readonly Content[];
}

/** The figures for each metric. `column` is the baseline's. */
export function galleryOf(study: Study, column: number): [Metric, Chapter[]][] {
  const { cases } = study;
  const series = seriesOf(study, column);
  const baseline = series.find((line) => line.column === column)!;
  const labels = labelsOf(study.configurations);
  const sizes = sizesOf(cases);
  return metricsOf(cases)
    .map((metric) => [metric, chaptersOf({ cases, series, baseline, metric }, labels, sizes)]);
}

function chapter(title: string, words: string, parts: readonly Content[]): Chapter | undefined {
  return parts.some(Boolean) ? { title, words, parts } : undefined;
}

function chaptersOf(scene: Scene, labels: readonly string[], sizes: readonly Size[]): Chapter[] {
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
    chapter("Overall", `All configurations, by ${metric.about ?? metric.name}.${drawn}${zero}`, [
      cactusPlot(scene),
      ratioBars(scene, labels),
    ]),
    chapter(
      "Phase transition",
      `Mean ${metric.name} against tightness, over the share of satisfiable instances in grey. ` +
        "A run that timed out counts as it stood then.",
      transitionPlots(scene, sizes),
    ),
    mapped &&
    chapter(
      "Density by tightness",
      `A cell for each class of ${mapped.name}.`,
      maps(scene, mapped),
    ),
    chapter(
      "Head to head",
      `Each configuration against ${baseline.label}, instance by instance: blue is satisfiable, ` +
        "orange unsatisfiable, and a cross marks one that either did not finish.",
      series.filter((line) => line !== baseline).map((line) => scatterPlot(scene, line)),
    ),
    fitted && chapter(
      "Regression",
      `The means of the classes of ${fitted.name}. The table fits each configuration to ` +
        `${baseline.label} and the generator's parameters, with 95% confidence intervals.`,
      [
        regressionPlot(scene, fitted),
        timeAgainstChecks(scene, fitted),
        tableOf(modelTable(scene, fitted)),
      ],
    ),
    chapter(
      "Growth",
      "How the comparison changes with the size of the instances.",
      sizePlots(scene, sizes),
    ),
  ].filter((each) => each !== undefined);
}
