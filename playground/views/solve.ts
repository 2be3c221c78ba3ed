/** Solves, plots the objective and its bound as they move, and shows a conflict if there is one. */

import type { Model, Solution, SolveResult } from "../../mod.ts";
import { counted, download, element } from "../dom.ts";
import { Activity, culpritList, NO_MODEL, type Services, type View } from "../view.ts";
import { plotOf, type Point, warmUpPlot } from "./plot.ts";

const MAX_SHOWN_VALUES = 300;
const PLOT_MS = 250;

export class SolveView implements View {
  readonly title: string = "Solve";
  readonly #activity: Activity = new Activity();
  readonly #plot: HTMLElement = element("div");
  readonly #values: HTMLElement = element("pre");
  readonly #save: HTMLButtonElement = element("button", {
    click: () =>
      download("solution.json", JSON.stringify({ status: "sat", solution: this.#solution })),
  }, "Download solution");
  readonly content: readonly Node[] = [
    element(
      "div",
      { class: "bar" },
      element("button", { class: "primary", click: () => this.#solve() }, "Solve"),
      this.#activity.stopButton,
      this.#save,
    ),
    this.#activity.note,
    this.#plot,
    this.#values,
  ];
  #model: Model | undefined;
  #solution: Solution | null = null;
  #points: Point[] = [];
  #nextPlotAt: number = 0;

  constructor(private readonly services: Services) {}

  open(model: Model | undefined): void {
    if (!this.#model) warmUpPlot();
    this.#model = model;
    this.#clear();
    this.#activity.reset(
      model ? "Finds a solution, or the best one. If there is none, it says why." : NO_MODEL,
    );
  }

  stop(): void {
    this.#activity.stop();
  }

  #clear(): void {
    [this.#points, this.#nextPlotAt] = [[], 0];
    this.#plot.replaceChildren();
    this.#show(null);
  }

  #solve(): void {
    const { solver, mark } = this.services, model = this.#model, activity = this.#activity;
    if (!model) return;
    this.#clear();
    mark([]);
    activity.start(async (signal, isCurrent) => {
      const start = performance.now();
      const note = ({ objective, bound }: Omit<Point, "seconds">): void =>
        this.#note({ seconds: (performance.now() - start) / 1000, objective, bound });
      activity.say("Searching…");
      const result = await solver.solve(model, {
        signal,
        onSolution: (_, score) => isCurrent() && note(score),
        onProgress: (progress) => {
          if (!isCurrent()) return;
          note(progress);
          activity.say(
            `Searching… ${standingOf(progress)}So far ${counted(progress.decisions, "decision")}.`,
          );
        },
      });
      if (!isCurrent()) return;
      this.#nextPlotAt = 0;
      note(result);
      this.#show(result.solution);
      activity.say(summaryOf(result));
      if (result.status !== "unsat") return;
      const { conflict } = await solver.findConflict(model, { signal });
      if (!isCurrent() || conflict.length === 0) return;
      mark(conflict);
      activity.say("There is no solution. These cannot all hold:", culpritList(conflict));
    });
  }

  #show(solution: Solution | null): void {
    this.#solution = solution;
    this.#save.disabled = !solution;
    const values = Object.entries(solution?.toJSON() ?? {});
    const shown = values.slice(0, MAX_SHOWN_VALUES).map(([name, value]) =>
      `${name}\u00a0=\u00a0${value}`
    );
    this.#values.textContent = shown.join(",  ") + (values.length > shown.length ? ", …" : "");
  }

  /** A point that only prolongs a level stretch replaces the one before. */
  #note(point: Point): void {
    if (point.objective === null) return;
    const points = this.#points;
    const isLevel = (other?: Point): boolean =>
      other?.objective === point.objective && other.bound === point.bound;
    if (isLevel(points.at(-1)) && isLevel(points.at(-2))) points.pop();
    if (points.push(point) > 2000) this.#points = points.filter((_, i) => i % 2 === 0);
    if (performance.now() < this.#nextPlotAt) return;
    this.#nextPlotAt = performance.now() + PLOT_MS;
    this.#plot.replaceChildren(plotOf(points, this.#plot.clientWidth));
  }
}

function standingOf({ objective, bound }: Omit<Point, "seconds">): string {
  return objective === null
    ? ""
    : `Objective ${objective}${bound === null ? "" : `, bound ${bound}`}. `;
}

function summaryOf(result: SolveResult): string {
  const { status, complete, stats } = result;
  const verdict = {
    optimal: "Proved optimal.",
    sat: complete ? "Solved." : "Stopped.",
    unsat: "There is no solution.",
    unknown: "Stopped before any solution.",
  }[status];
  const effort = `${counted(stats.decisions, "decision")} in ${Math.round(stats.searchMs)} ms`;
  return `${verdict} ${standingOf(result)}It took ${effort} on ${
    counted(stats.threads, "thread")
  }.`;
}
