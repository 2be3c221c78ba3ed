/** Figures, drawn here with Observable Plot, so that the page holds only finished SVG. */

import * as Plot from "@observablehq/plot";
import { parseHTML } from "linkedom";
import type { Metric } from "../analysis/metrics.ts";
import type { Case } from "../analysis/study.ts";
import { short } from "../wording.ts";
import { type Content, Markup, markup } from "./markup.ts";
import type { Series } from "./series.ts";

/** What a set of figures shows. */
export interface Scene {
  readonly cases: readonly Case[];
  readonly series: readonly Series[];
  readonly baseline: Series;
  readonly metric: Metric;
}

export interface FigureOptions extends Plot.PlotOptions {
  /** What a file of it is called. */
  readonly name: string;
  readonly caption: string;
  /** Lines to explain, right of the plot. They are part of the SVG, so that it stands alone. */
  readonly key?: readonly Pick<Series, "label" | "color" | "dash">[];
  /** Values of the colour scale to explain there, ascending. */
  readonly ramp?: { readonly values: readonly number[]; show(value: number): string };
}

/** A figure in the page, whose drawing can also stand alone. */
export class Figure extends Markup {
  constructor(readonly name: string, readonly svg: string, inPage: Markup) {
    super(inPage.text);
  }
}

/** What is used of the element that Plot returns. */
interface Drawing {
  readonly outerHTML: string;
  setAttribute(name: string, value: string): void;
  scale(name: "color"): Plot.Scale;
}

const PANEL = { width: 356, height: 310 };
export const WIDE = { width: 560, height: 340 };
export const GREY = "#6b7280";

const MARGINS = { marginTop: 14, marginRight: 16, marginBottom: 44, marginLeft: 58 };
const KEY_LINE = 17;
const CHARACTER_WIDTH = 6.6;
const RAMP_WIDTH = 56;

const { document } = parseHTML("<html></html>") as unknown as Pick<Plot.PlotOptions, "document">;

export function figure({ name, caption, key = [], ramp, ...options }: FigureOptions): Figure {
  const { width, height } = { ...PANEL, ...options };
  const keyWidth = key.length > 0 ? 30 + textWidth(key.map(({ label }) => label)) : 0;
  const axis = { labelAnchor: "center", labelArrow: "none" } as const;
  const svg = Plot.plot({
    ...MARGINS,
    ...options,
    document,
    width: width + keyWidth,
    height,
    marginRight: (options.marginRight ?? MARGINS.marginRight) + keyWidth +
      (ramp ? RAMP_WIDTH - 10 : 0),
    className: "plot",
    x: { ...axis, labelOffset: 36, ...options.x },
    y: { ...axis, ...options.y },
    marks: [...options.marks ?? [], Plot.frame({ stroke: "#9ca3af" })],
  }) as unknown as Drawing;
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  svg.setAttribute("font-family", "Helvetica, Arial, sans-serif");
  svg.setAttribute("font-size", "12");
  const legend = ramp
    ? rampOf(ramp, svg.scale("color"), width - RAMP_WIDTH + 2, height)
    : key.map((entry, i) => keyLine(entry, width, MARGINS.marginTop + 8 + i * KEY_LINE));
  const drawing = svg.outerHTML.replace(/(?<=[\s,"(A-Z-]\d+\.\d\d)\d{6,}/g, "")
    // The library leaves `<` and `&` in an attribute as they are, which XML does not allow.
    .replace("<svg", () => markup`<svg aria-label="${caption}"`.text)
    .replace(/<\/svg>$/, () => markup`<g text-anchor="start">${legend}</g></svg>`.text);
  const inPage = markup`<figure style="width:${width + keyWidth}px">${new Markup(drawing)}
<figcaption>${caption} <button class="save">Save SVG</button></figcaption></figure>`;
  return new Figure(name, drawing, inPage);
}

export function textWidth(texts: readonly string[]): number {
  return Math.ceil(CHARACTER_WIDTH * Math.max(...texts.map(({ length }) => length)));
}

/** A logarithmic axis that covers some positive values, from one round number to another. */
export function logAxis(label: string, values: readonly number[]): Plot.ScaleOptions {
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  const most = values.reduce((a, b) => Math.max(a, b), 0);
  const [low, high] = [Math.floor(Math.log10(least)), Math.ceil(Math.log10(most * 1.001))];
  const steps = most / least > 1000 ? [1] : most / least > 50 ? [1, 3] : [1, 2, 5];
  const round = Array.from({ length: high - low + 1 }, (_, i) => 10 ** (low + i))
    .flatMap((power) => steps.map((step) => step * power));
  const domain = [least / 1.3, most * 1.3];
  const within = round.filter((tick) => tick >= domain[0] && tick <= domain[1]);
  const ticks = within.length > 1 ? within : [...new Set([least, most])];
  const stride = Math.ceil(ticks.length / 8);
  return {
    type: "log",
    label,
    domain,
    ticks: ticks.filter((_, i) => i % stride === 0),
    tickFormat: short,
    grid: true,
  };
}

export function linearAxis(label: string, more?: Plot.ScaleOptions): Plot.ScaleOptions {
  return { type: "linear", label, tickFormat: short, ticks: 6, grid: true, ...more };
}

/** A line through points, with a dot at each if they are few. */
export function curve(
  points: readonly (readonly [number, number])[],
  { color, dash, label }: Pick<Series, "label" | "color" | "dash">,
): Plot.Markish[] {
  return [
    Plot.line(points, {
      stroke: color,
      strokeDasharray: dash,
      strokeWidth: 1.7,
      title: () => label,
    }),
    points.length <= 30 ? Plot.dot(points, { fill: color, r: 2.2 }) : null,
  ];
}

function keyLine(
  { label, color, dash }: Pick<Series, "label" | "color" | "dash">,
  x: number,
  y: number,
): Markup {
  return markup`<path d="M${x} ${y}h20" stroke="${color}" stroke-width="2.5" stroke-dasharray="${dash}"/>
<text x="${x + 26}" y="${y + 4}">${label}</text>`;
}

function rampOf(
  { values, show }: NonNullable<FigureOptions["ramp"]>,
  colors: Plot.Scale,
  x: number,
  height: number,
): Content {
  const step = (height - MARGINS.marginTop - MARGINS.marginBottom) / values.length;
  return [...values].reverse().map((value, i) => {
    const y = MARGINS.marginTop + i * step;
    const label = i % 5 === 0 &&
      markup`<text x="${x + 14}" y="${y + step / 2 + 4}">${show(value)}</text>`;
    return markup`<rect x="${x}" y="${y}" width="10" height="${step + 0.5}" fill="${
      colors.apply(value)
    }"/>${label}`;
  });
}
