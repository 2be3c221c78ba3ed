/** The phase transition of random instances: against tightness, and over density and tightness. */

import * as Plot from "@observablehq/plot";
import { type Class, levelsOf, type Size } from "../analysis/classes.ts";
import { mean, meanOf, ratioOf } from "../analysis/metrics.ts";
import { isSatisfiable } from "../analysis/study.ts";
import { short } from "../wording.ts";
import {
  curve,
  figure,
  type FigureOptions,
  GREY,
  linearAxis,
  logAxis,
  type Scene,
} from "./figure.ts";
import type { Markup } from "./markup.ts";

const MAX_SLICES = 4;
const RAMP_STEPS = 21;

function shareSatisfiable({ cases }: Class): number | undefined {
  return mean(cases.map(isSatisfiable).map((answer) => answer === undefined ? null : +answer));
}

function percent(share: number): string {
  return `${Math.round(100 * share)}%`;
}

/** For a few densities of the largest sizes: cost against tightness, and the share satisfiable. */
export function transitionPlots(scene: Scene, sizes: readonly Size[]): (Markup | undefined)[] {
  const slices = [...sizes].reverse().flatMap((size) => {
    const all = levelsOf(size, "density").map((density) => ({
      name: `${size.name}, ${size.densityName} ${density}`,
      classes: size.classes.filter((each) => each.density === density),
    })).filter(({ classes }) => classes.length > 1);
    const picks = Array.from(
      { length: MAX_SLICES },
      (_, i) => all[Math.floor((i + 0.5) * all.length / MAX_SLICES)],
    );
    return all.length > MAX_SLICES ? picks : all;
  });
  return slices.slice(0, MAX_SLICES).map(({ name, classes }) => slicePlot(scene, name, classes));
}

function slicePlot(
  { series, metric }: Scene,
  name: string,
  classes: readonly Class[],
): Markup | undefined {
  const pointsOf = (valueOf: (each: Class) => number | undefined): [number, number][] =>
    classes.flatMap((each) => {
      const value = valueOf(each);
      return value === undefined ? [] : [[each.tightness, value]];
    });
  const curves = series.map((line) => ({
    ...line,
    points: pointsOf(({ cases }) => meanOf(cases, line.column, metric))
      .map(([x, y]): [number, number] => [x, Math.max(metric.floor, y)]),
  })).filter(({ points }) => points.length > 1);
  if (curves.length === 0) return undefined;
  const y = logAxis(
    `mean ${metric.axis}`,
    curves.flatMap(({ points }) => points.map(([, y]) => y)),
  );
  const [low, high] = y.domain as number[];
  // The share has the right-hand axis, from the bottom of the plot to its top.
  const heightOf = (share: number): number => low * (high / low) ** (0.001 + 0.998 * share);
  const shares = pointsOf(shareSatisfiable).map(([x, share]) => [x, heightOf(share)]);
  const ticks = [0, 0.5, 1];
  const right = { frameAnchor: "right", textAnchor: "start", fill: GREY } as const;
  return figure({
    name: "transition",
    caption: `${name}.`,
    width: 430,
    height: 330,
    marginRight: shares.length > 1 ? 58 : 16,
    x: linearAxis("tightness"),
    y,
    marks: [
      shares.length < 2 ? null : [
        Plot.areaY(shares, {
          x: "0",
          y1: heightOf(0),
          y2: "1",
          fill: GREY,
          fillOpacity: 0.13,
        }),
        Plot.text(ticks, { ...right, y: heightOf, text: percent, dx: 5 }),
        Plot.text(["satisfiable"], {
          ...right,
          y: heightOf(0.5),
          rotate: 90,
          dx: 40,
          textAnchor: "middle",
        }),
      ],
      ...curves.map((line) => curve(line.points, line)),
    ],
    key: curves,
  });
}

/** The share satisfiable, the baseline's cost, and each other configuration's ratio to that. */
export function maps({ series, baseline, metric }: Scene, size: Size): (Markup | undefined)[] {
  const valuesOf = (valueOf: (each: Class) => number | undefined): (number | undefined)[] =>
    size.classes.map(valueOf);
  const known = (values: (number | undefined)[]): number[] =>
    values.filter((value) => value !== undefined);
  const steps = Array.from({ length: RAMP_STEPS }, (_, i) => i / (RAMP_STEPS - 1));
  const logRamp = (low: number, high: number): number[] =>
    steps.map((step) => low * (high / low) ** step);

  const costs = valuesOf(({ cases }) => meanOf(cases, baseline.column, metric))
    .map((cost) => cost === undefined ? cost : Math.max(metric.floor, cost));
  const [low, high] = [Math.min(...known(costs)), Math.max(...known(costs)) * 1.001];
  const others = series.filter((line) => line !== baseline).map((line) => ({
    line,
    ratios: valuesOf(({ cases }) => ratioOf(cases, line.column, baseline.column, metric)),
  }));
  // One scale for all, which a few outliers must not wash out.
  const factors = others.flatMap(({ ratios }) => known(ratios)).map((ratio) =>
    Math.max(ratio, 1 / ratio)
  );
  const typical = factors.sort((a, b) => a - b)[Math.floor(0.97 * factors.length)] ?? 1;
  const reach = 4 ** Math.max(0.5, Math.ceil(Math.log2(typical)) / 2);
  return [
    map(size, valuesOf(shareSatisfiable), {
      name: "satisfiable-map",
      caption: "The share of instances that are satisfiable.",
      color: { type: "linear", domain: [0, 1], range: ["#f3f4f6", "#0072b2"] },
      ramp: { values: steps, show: percent },
    }),
    map(size, costs, {
      name: "map",
      caption: `Mean ${metric.axis} of ${baseline.label}.`,
      color: { type: "log", scheme: "viridis", domain: [low, high] },
      ramp: { values: logRamp(low, high), show: short },
    }),
    ...others.map(({ line, ratios }) =>
      map(size, ratios, {
        name: "ratio-map",
        caption: `Ratio of ${metric.name}: ${line.label} over ${baseline.label}.`,
        color: { type: "log", scheme: "burd", domain: [1 / reach, reach], clamp: true },
        ramp: { values: logRamp(1 / reach, reach), show: (ratio) => `×${+ratio.toPrecision(2)}` },
      })
    ),
  ];
}

function map(
  size: Size,
  values: readonly (number | undefined)[],
  options: FigureOptions,
): Markup | undefined {
  const cells = size.classes.map((each, i) => ({ ...each, value: values[i] }))
    .filter(({ value }) => value !== undefined);
  if (cells.length === 0) return undefined;
  const band = (label: string, domain: number[]): Plot.ScaleOptions => ({
    type: "band",
    label,
    domain,
    padding: 0,
    round: false,
    ticks: domain.filter((_, i) => (i + 1) % Math.ceil(domain.length / 6) === 0),
    tickFormat: String,
  });
  const title = ({ value }: { value: number }): string => options.ramp!.show(value);
  return figure({
    ...options,
    height: 290,
    x: band("tightness", levelsOf(size, "tightness")),
    y: band(size.densityName, levelsOf(size, "density").reverse()),
    marks: [
      Plot.cell(cells, {
        x: "tightness",
        y: "density",
        fill: "value",
        title,
        shapeRendering: "crispEdges",
      }),
    ],
  });
}
