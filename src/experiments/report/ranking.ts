/** Figures that put all configurations side by side. */

import * as Plot from "@observablehq/plot";
import { ratioOf } from "../analysis/metrics.ts";
import { isFinished, isSolved } from "../analysis/study.ts";
import { rivalsAmong, VIRTUAL_BEST } from "../analysis/virtual_best.ts";
import { isShaving } from "../plan/question.ts";
import { short } from "../wording.ts";
import { curve, figure, GREY, linearAxis, logAxis, type Scene, textWidth, WIDE } from "./figure.ts";
import type { Markup } from "./markup.ts";

/** More would not show at the size of a figure. */
const MAX_POINTS = 400;
const VIRTUAL_BEST_LINE = { label: VIRTUAL_BEST, color: "#000000", dash: "1 3" };

export function cactusPlot({ cases, series, metric }: Scene): Markup | undefined {
  // Beside solvers, a shave counts only where it gave the answer.
  const onlyShaves = cases.every(({ rows }) => rows.every((row) => !row || isShaving(row.task)));
  const [counts, verb] = onlyShaves ? [isFinished, "finished"] : [isSolved, "solved"];
  const lines = series.map((line) => ({ ...line, columns: [line.column] }));
  const rivals = rivalsAmong(cases, series.map(({ column }) => column));
  const curves = [...lines, { ...VIRTUAL_BEST_LINE, columns: rivals }].map((line) => {
    const costs = Float64Array.from(cases, ({ rows }) => {
      const values = line.columns.map((i) => counts(rows[i]) ? metric.of(rows[i]) : null);
      return Math.max(metric.floor, Math.min(...values.map((value) => value ?? Infinity)));
    }).filter(Number.isFinite).sort();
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
    name: "cactus",
    caption: `Cactus plot: each configuration's ${verb} instances, in order of ${metric.name}. ` +
      "Lower and further right is better.",
    x: linearAxis(`instances ${verb}`, { domain: [0, 1.02 * most], ticks: Math.min(most, 7) }),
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
    name: "ratios",
    caption: `Total ${metric.name} as a multiple of that of ${baseline.label}, ` +
      "on the instances that both finished.",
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
