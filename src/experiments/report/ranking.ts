/** Figures that put all configurations side by side. */

import * as Plot from "@observablehq/plot";
import { finishedBy, ratioOf } from "../analysis/metrics.ts";
import { short } from "../wording.ts";
import { curve, figure, GREY, linearAxis, logAxis, type Scene, textWidth, WIDE } from "./figure.ts";
import type { Markup } from "./markup.ts";

/** More would not show at the size of a figure. */
const MAX_POINTS = 400;

export function cactusPlot({ cases, series, metric }: Scene): Markup | undefined {
  const curves = series.map((line) => {
    const costs = Float64Array.from(
      finishedBy(cases, [line.column], metric),
      ({ rows }) => Math.max(metric.floor, metric.of(rows[line.column]!)!),
    ).sort();
    const stride = Math.ceil(costs.length / MAX_POINTS);
    const points: [number, number][] = [];
    costs.forEach((cost, i) => {
      if (i % stride === 0 || i >= costs.length - MAX_POINTS / 10) points.push([i + 1, cost]);
    });
    return { ...line, points };
  }).filter(({ points }) => points.length > 0);
  if (!metric.isCost || curves.length === 0 || cases.length < 2) return undefined;
  const most = Math.max(...curves.map(({ points }) => points.at(-1)![0]));
  return figure({
    ...WIDE,
    caption: `Cactus plot: each configuration's solved instances, in order of ${metric.name}. ` +
      "Lower and further right is better.",
    x: linearAxis("instances solved", { domain: [0, 1.02 * most], ticks: Math.min(most, 7) }),
    y: logAxis(metric.axis, curves.flatMap(({ points }) => points.map(([, cost]) => cost))),
    marks: curves.map((line) => curve(line.points, line)),
    key: curves,
  });
}

/** Has a bar for every configuration, those that other figures leave out included. */
export function ratioBars(scene: Scene, labels: readonly string[]): Markup | undefined {
  const { cases, series, baseline, metric } = scene;
  const bars = labels.flatMap((label, column) => {
    const ratio = ratioOf(cases, column, baseline.column, metric);
    const color = series.find((line) => line.column === column)?.color ?? "#c7cbd1";
    return ratio === undefined ? [] : [{ label, ratio, color }];
  }).sort((a, b) => a.ratio - b.ratio);
  if (bars.length < 2) return undefined;
  const place = { x: "ratio", y: "label" };
  return figure({
    caption: `Total ${metric.name} as a multiple of that of ${baseline.label}, ` +
      "on the instances that both solved.",
    height: 62 + bars.length * (bars.length > 8 ? 18.5 : 30),
    marginLeft: 14 + textWidth(bars.map(({ label }) => label)),
    x: linearAxis(`ratio of ${metric.name}`, { domain: [0, 1.22 * bars.at(-1)!.ratio], ticks: 4 }),
    y: { label: null, domain: bars.map(({ label }) => label), padding: 0.3, tickSize: 0 },
    color: { type: "identity" },
    marks: [
      Plot.barX(bars, { ...place, fill: "color" }),
      Plot.ruleX([1], { stroke: GREY, strokeDasharray: "3 3" }),
      Plot.text(bars, {
        ...place,
        text: ({ ratio }) => short(ratio),
        textAnchor: "start",
        dx: 4,
        fill: "currentColor",
        stroke: "white",
      }),
    ],
  });
}
