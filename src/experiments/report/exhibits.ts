/** A report's tables and figures by name, for those who want them as files. */

import { metricsOf } from "../analysis/metrics.ts";
import { significanceNote, significanceOf } from "../analysis/significance.ts";
import {
  breakdownOf,
  caveatsOf,
  comparisonsBy,
  summaryNote,
  summaryOf,
} from "../analysis/summary.ts";
import { headingOf, type View } from "../analysis/views.ts";
import { Figure } from "./figure.ts";
import { galleryOf } from "./gallery.ts";
import type { CaptionedTable } from "./latex.ts";
import { baselineIn, labelsOf } from "./series.ts";

export interface SvgFile {
  readonly name: string;
  readonly text: string;
}

/** `summary`, `statistics-METRIC` and `by-HEADING-WHAT`, for those that have rows. */
export function tablesOf(view: View, baselineName?: string): CaptionedTable[] {
  const baseline = baselineIn(view, baselineName);
  const study = { ...view, configurations: labelsOf(view.configurations) };
  const summary = summaryOf(study);
  const tables = [
    { ...summary, name: "summary", caption: [summaryNote(summary), ...caveatsOf(view)].join(" ") },
    ...metricsOf(study.cases).map((metric) => ({
      ...significanceOf(study, metric, baseline),
      name: `statistics ${metric.name}`,
      caption: `By ${metric.name}. ${significanceNote(study.configurations[baseline])}`,
    })),
    ...(["group", "family", "instance"] as const).flatMap((by) =>
      comparisonsBy(by, study.cases).map((comparison) => ({
        ...breakdownOf(study, by, comparison),
        name: `by ${by} ${comparison.name.replace("mean ", "")}`,
        caption: `By ${by}: ${comparison.name}. The best of each row is in bold.`,
      }))
    ),
  ];
  const heading = headingOf(view);
  return tables.filter(({ rows }) => rows.length > 0).map((table) => ({
    ...table,
    name: nameIn(view, table.name),
    caption: heading ? `${heading}. ${table.caption}` : table.caption,
  }));
}

/** `KIND-METRIC`, and from the second of a kind on, its number. */
export function figuresOf(view: View, baselineName?: string): SvgFile[] {
  return galleryOf(view, baselineIn(view, baselineName)).flatMap(([metric, chapters]) => {
    const figures = chapters.flatMap(({ parts }) => parts).filter((part) => part instanceof Figure);
    return figures.map(({ name, svg }, i) => {
      const earlier = figures.slice(0, i).filter((other) => other.name === name).length;
      const words = `${name} ${metric.name}${earlier > 0 ? ` ${earlier + 1}` : ""}`;
      return { name: nameIn(view, words), text: `${svg}\n` };
    });
  });
}

function nameIn({ kCounts }: View, words: string): string {
  return (kCounts ? `${words} ${kCounts}` : words).replace(/\W+/g, "-");
}
