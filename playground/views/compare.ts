/** Runs the published arc-consistency algorithms on the model, and compares their checks. */

import type { Model } from "../../mod.ts";
import { element, select } from "../dom.ts";
import { Activity, NO_MODEL, type Services, type View } from "../view.ts";

const ALGORITHMS = [
  "ac3",
  "ac3p",
  "ac3d",
  "ac3r",
  "ac3rm",
  "ac2001",
  "ac2001p",
  "ac3.2",
  "ac6",
  "ac7",
] as const;
const SECONDS = 3;
const HINT =
  "A check asks a constraint whether it allows a tuple. Every algorithm removes the same " +
  "values, so the one with fewer checks does less work. Global constraints make no checks.";

export class CompareView implements View {
  readonly title: string = "Compare";
  readonly #activity: Activity = new Activity();
  readonly #task: HTMLSelectElement = select("The work to compare on", {
    mac: "A search (MAC)",
    sac: "Singleton arc consistency",
    ac: "Arc consistency once",
  });
  readonly #rows: HTMLElement = element("tbody");
  readonly content: readonly Node[] = [
    element(
      "div",
      { class: "bar" },
      element("button", { class: "primary", click: () => this.#compare() }, "Compare"),
      this.#activity.stopButton,
      this.#task,
    ),
    this.#activity.note,
    element(
      "table",
      {},
      element(
        "thead",
        {},
        element("tr", {}, ...["Algorithm", "Checks", "ms", ""].map((it) => element("th", {}, it))),
      ),
      this.#rows,
    ),
  ];
  #model: Model | undefined;

  constructor(private readonly services: Services) {}

  open(model: Model | undefined): void {
    this.#model = model;
    this.#rows.replaceChildren();
    this.#activity.reset(model ? HINT : NO_MODEL);
  }

  stop(): void {
    this.#activity.stop();
  }

  #compare(): void {
    const { solver } = this.services, model = this.#model;
    const task = this.#task.value as "mac" | "sac" | "ac";
    if (!model) return;
    this.#rows.replaceChildren();
    this.#activity.start(async (signal, isCurrent) => {
      const bars = new Map<HTMLElement, number>();
      for (const ac of ALGORITHMS) {
        this.#activity.say(`Running ${ac}…`);
        const options = { ac, countChecks: true, threads: 1, signal, timeout: SECONDS };
        const { complete, stats } = task === "mac"
          ? await solver.solve(model, { ...options, search: "mac" })
          : await solver.shave(model, { ...options, level: task });
        if (!isCurrent()) return;
        const bar = element("div", { class: "length" }), checks = stats.checks ?? 0;
        const ms = "searchMs" in stats ? stats.searchMs : stats.shaveMs;
        const cells = [
          `${complete ? "" : "cut short at "}${checks.toLocaleString("en")}`,
          ms.toFixed(),
          bar,
        ];
        this.#rows.append(
          element("tr", {}, element("th", {}, ac), ...cells.map((it) => element("td", {}, it))),
        );
        const most = Math.max(1, ...bars.set(bar, checks).values());
        for (const [each, length] of bars) each.style.width = `${100 * length / most}%`;
        if (signal.aborted) break;
      }
      this.#activity.say(HINT);
    });
  }
}
