/** The scatter plots of a report. */

import * as Plot from "@observablehq/plot";
import { isFinished, isSatisfiable } from "../analysis/study.ts";
import { hasFailed } from "../results/row.ts";
import { figure, GREY, logAxis, type Scene } from "./figure.ts";
import type { Markup } from "./markup.ts";
import type { Series } from "./series.ts";

interface Point {
  readonly x: number;
  readonly y: number;
  readonly name: string;
  readonly solved: boolean;
  readonly color: string;
}

/** Beyond this many, points lose their names, and those that would cover each other are one. */
const MAX_NAMED = 500;
const BINS = 70;

/** One configuration against the baseline, instance by instance. */
export function scatterPlot({ cases, baseline, metric }: Scene, other: Series): Markup | undefined {
  const points = cases.flatMap((each): Point[] => {
    const pair = [each.rows[baseline.column], each.rows[other.column]];
    const values = pair.map((row) => row && !hasFailed(row) ? metric.of(row) : null);
    if (values.includes(null) || !pair.some(isFinished)) return [];
    const [x, y] = values.map((value) => Math.max(metric.floor, value!));
    const answer = isSatisfiable(each);
    const color = answer === undefined ? GREY : answer ? "#0072b2" : "#d55e00";
    return [{ x, y, name: each.about.instance, solved: pair.every(isFinished), color }];
  });
  if (points.length < 2) return undefined;
  const axis = logAxis("", points.flatMap(({ x, y }) => [x, y]));
  const [low, high] = axis.domain as number[];
  const named = points.length <= MAX_NAMED;
  const bin = (value: number): number =>
    Math.round(BINS * Math.log(value / low) / Math.log(high / low));
  const shown = named
    ? points
    : [...new Map(points.map((point) => [bin(point.x) * 1000 + bin(point.y), point])).values()];
  const look = { x: "x", y: "y", title: named ? "name" : undefined };
  const below = points.filter(({ x, y }) => y < x).length;
  const above = points.filter(({ x, y }) => y > x).length;
  return figure({
    name: "scatter",
    caption: `${other.label} is lower on ${below}, higher on ${above}.`,
    height: 340,
    x: { ...axis, label: `${baseline.label}: ${metric.axis}` },
    y: { ...axis, label: `${other.label}: ${metric.axis}` },
    color: { type: "identity" },
    marks: [
      Plot.line([[low, low], [high, high]], { stroke: GREY, strokeWidth: 1 }),
      Plot.dot(shown.filter(({ solved }) => solved), {
        ...look,
        fill: "color",
        fillOpacity: 0.65,
        r: named ? 3 : 1.8,
      }),
      Plot.dot(shown.filter(({ solved }) => !solved), {
        ...look,
        stroke: "color",
        symbol: "times",
        r: 3,
      }),
    ],
  });
}
