/** How costs go together, and how that changes with the size of random instances. */

import * as Plot from "@observablehq/plot";
import { levelsOf, type Size } from "../analysis/classes.ts";
import { CHECKS, finishedBy, meanOf, ratioOf, TIME } from "../analysis/metrics.ts";
import { type Fit, regress } from "../analysis/regression.ts";
import { groupBy } from "../analysis/study.ts";
import type { Table } from "../analysis/summary.ts";
import { short } from "../wording.ts";
import { curve, figure, linearAxis, type Scene } from "./figure.ts";
import type { Markup } from "./markup.ts";
import type { Series } from "./series.ts";

interface Pair {
  readonly x: number;
  readonly y: number;
  readonly tightness: number;
  readonly density: number;
}

const MIN_CLASSES = 5;

/** Each class's mean under the baseline and under `other`. */
function pairsOf({ baseline, metric }: Scene, size: Size, other: Series): Pair[] {
  return size.classes.flatMap(({ cases, tightness, density }) => {
    const common = finishedBy(cases, [baseline.column, other.column], metric);
    const [x, y] = [baseline, other].map(({ column }) => meanOf(common, column, metric)!);
    return common.length > 0 ? [{ x, y, tightness, density }] : [];
  });
}

function variedIn(size: Size): ("tightness" | "density")[] {
  return (["tightness", "density"] as const).filter((name) => levelsOf(size, name).length > 1);
}

/** van Dongen's model: one's mean is linear in the other's, in tightness and in density. */
function modelOf(scene: Scene, size: Size, other: Series): Fit | undefined {
  const pairs = pairsOf(scene, size, other);
  const varied = variedIn(size);
  const predictors = pairs.map((pair) => [pair.x, ...varied.map((name) => pair[name])]);
  return pairs.length < MIN_CLASSES ? undefined : regress(predictors, pairs.map(({ y }) => y));
}

function othersOf({ series, baseline }: Scene): Series[] {
  return series.filter((line) => line !== baseline);
}

/** An exact fit leaves rounding errors where there should be zeros. */
function denoised(value: number): number {
  return Math.abs(value) < 1e-9 ? 0 : value;
}

export function modelTable(scene: Scene, size: Size): Table {
  const factors = variedIn(size).map((name) => name === "density" ? size.densityName : name);
  const rows = othersOf(scene).flatMap((other) => {
    const fit = modelOf(scene, size, other);
    if (!fit) return [];
    const terms = fit.coefficients.map((value, j) =>
      `${short(denoised(value))} ± ${short(+denoised(fit.margins[j]).toPrecision(2))}`
    );
    return [[other.label, ...terms, fit.rSquared.toFixed(3)].map((text) => ({ text }))];
  });
  const head = ["constant", ...[scene.baseline.label, ...factors].map((name) => `× ${name}`), "R²"];
  return { head: [scene.metric.axis, ...head], rows };
}

export function regressionPlot(scene: Scene, size: Size): Markup | undefined {
  const { baseline, metric } = scene;
  const clouds = othersOf(scene).map((line) => ({ ...line, pairs: pairsOf(scene, size, line) }));
  const x = `${baseline.label}: mean ${metric.axis}`;
  return cloudPlot(
    clouds,
    x,
    `mean ${metric.axis}`,
    `Each configuration against ${baseline.label}`,
  );
}

export function timeAgainstChecks({ series, metric }: Scene, size: Size): Markup | undefined {
  if (metric !== TIME && metric !== CHECKS) return undefined;
  const clouds = series.map((line) => ({
    ...line,
    pairs: size.classes.map(({ cases }) => finishedBy(cases, [line.column], CHECKS))
      .filter((cases) => cases.length > 0)
      .map((cases) => ({
        x: meanOf(cases, line.column, CHECKS)!,
        y: meanOf(cases, line.column, TIME)!,
      })),
  }));
  return cloudPlot(clouds, "mean checks", `mean ${TIME.axis}`, "Time against checks");
}

function cloudPlot(
  all: readonly (Series & { pairs: readonly { x: number; y: number }[] })[],
  x: string,
  y: string,
  title: string,
): Markup | undefined {
  const clouds = all.filter(({ pairs }) =>
    pairs.length >= MIN_CLASSES && pairs.some(({ x }) => x !== pairs[0].x)
  );
  if (clouds.length === 0) return undefined;
  const place = { x: "x", y: "y", clip: true };
  return figure({
    name: "regression",
    caption: `${title}: a dot for each class, and the least-squares line.`,
    width: 410,
    height: 330,
    x: linearAxis(x, { zero: true, nice: true, ticks: 5 }),
    y: linearAxis(y, { zero: true, nice: true }),
    marks: clouds.map(({ pairs, color, dash }) => [
      Plot.dot(pairs, { ...place, fill: color, fillOpacity: 0.55, r: 2 }),
      Plot.linearRegressionY(pairs, { ...place, stroke: color, strokeDasharray: dash, ci: 0 }),
    ]),
    key: clouds,
  });
}

/** The ratio to the baseline, and the model's slope, against the number of variables. */
export function sizePlots(scene: Scene, sizes: readonly Size[]): (Markup | undefined)[] {
  const { baseline, metric } = scene;
  const ladder = [...groupBy(sizes, ({ model }) => model).values()]
    .find((steps) => steps.length > 1 && new Set(steps.map(({ n }) => n)).size === steps.length);
  if (!ladder) return [];
  const ratio = (size: Size, { column }: Series): [number, number] | undefined => {
    const value = ratioOf(
      size.classes.flatMap(({ cases }) => cases),
      column,
      baseline.column,
      metric,
    );
    return value === undefined ? undefined : [value, 0];
  };
  const slope = (size: Size, other: Series): [number, number] | undefined => {
    const fit = modelOf(scene, size, other);
    return fit && [fit.coefficients[1], fit.margins[1]];
  };
  return [
    ladderPlot(
      scene,
      ladder,
      ratio,
      `ratio of ${metric.name}`,
      `Mean ${metric.name} over that of ${baseline.label}.`,
    ),
    ladderPlot(
      scene,
      ladder,
      slope,
      "slope",
      `The model's factor on ${baseline.label}, with 95% intervals.`,
    ),
  ];
}

function ladderPlot(
  scene: Scene,
  ladder: readonly Size[],
  estimate: (size: Size, other: Series) => [value: number, margin: number] | undefined,
  label: string,
  caption: string,
): Markup | undefined {
  const curves = othersOf(scene).map((line) => ({
    ...line,
    steps: ladder.flatMap((size) => {
      const [y, margin = 0] = estimate(size, line) ?? [];
      return y === undefined ? [] : [{ n: size.n, y, y1: y - margin, y2: y + margin }];
    }),
  })).filter(({ steps }) => steps.length > 1);
  if (curves.length === 0) return undefined;
  return figure({
    name: "growth",
    caption,
    width: 410,
    height: 330,
    x: linearAxis("variables", { inset: 12, ticks: Math.min(6, ladder.at(-1)!.n - ladder[0].n) }),
    y: linearAxis(label, { nice: true }),
    marks: [
      Plot.ruleY([1], { strokeOpacity: 0.5 }),
      ...curves.map((line) => [
        Plot.ruleX(line.steps, { x: "n", y1: "y1", y2: "y2", stroke: line.color }),
        ...curve(line.steps.map(({ n, y }) => [n, y]), line),
      ]),
    ],
    key: curves,
  });
}
