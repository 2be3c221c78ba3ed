/** The plot of an objective and its bound over time. */

import * as Plot from "@observablehq/plot";

export interface Point {
  readonly seconds: number;
  readonly objective: number | null;
  readonly bound: number | null;
}

/** There must be a point. */
export function plotOf(points: readonly Point[], width: number): Element {
  const point = points.at(-1)!;
  const line = (y: string, stroke: string, strokeDasharray?: string) => [
    Plot.line(points, {
      x: "seconds",
      y,
      curve: "step-after",
      stroke,
      strokeDasharray,
      strokeWidth: 2,
    }),
    Plot.text([point], {
      x: "seconds",
      y,
      text: () => y,
      textAnchor: "start",
      dx: 6,
      dy: (point.objective! > point.bound!) === (y === "bound") ? 6 : -6,
    }),
  ];
  return Plot.plot({
    width,
    height: 300,
    marginLeft: 60,
    marginRight: 70,
    ariaLabel: "The objective and its bound over time",
    style: { fontSize: "12px" },
    x: { zero: true, labelAnchor: "center" },
    marginBottom: 40,
    y: { grid: true, label: null, inset: 18 },
    marks: [line("objective", "var(--accent)"), line("bound", "var(--faint)", "6 4")],
  });
}

/** The first plot takes many times as long as the others, so one is made before any search. */
export function warmUpPlot(): void {
  setTimeout(() => plotOf([{ seconds: 1, objective: 1, bound: 0 }], 400));
}
