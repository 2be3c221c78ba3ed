/** Shaves at one level after another, under the user's assumptions, and says why a value went. */

import {
  type Domains,
  instantiation,
  type IntVar,
  type Model,
  named,
  toXcsp3,
  type Value,
} from "../../mod.ts";
import { counted, download, element, messageOf } from "../dom.ts";
import { Activity, culpritList, NO_MODEL, type Services, type View } from "../view.ts";
import { cellFor, Grid } from "./grid.ts";
import { LEVELS, Row } from "./levels.ts";

const SECONDS_PER_LEVEL = 5;
const SECONDS_FOR_WHY = 15;
const MAX_ROWS = 5000;
/** With no more rows, there is room to say what the levels mean. */
const FEW_ROWS = 8;
const HINT = "Click a value to assume it, or a removed one to ask why it went.";

export class ShaveView implements View {
  readonly title: string = "Shave";
  readonly #activity: Activity = new Activity();
  readonly #grid: Grid = new Grid((row, column) => this.#pick(row, column));
  readonly #legend: HTMLElement = element("div", { class: "bar legend" });
  readonly #assumptions: HTMLElement = element("div", { class: "bar" });
  readonly #meanings: HTMLDetailsElement = element(
    "details",
    { class: "meanings" },
    element("summary", {}, "When each level removes a value"),
    ...LEVELS.map(({ name, meaning }) => element("p", {}, element("b", {}, name), `: ${meaning}.`)),
  );
  readonly #save: HTMLButtonElement = element(
    "button",
    { click: () => this.#download() },
    "Download shaved",
  );
  readonly content: readonly Node[] = [
    element(
      "div",
      { class: "bar" },
      element("button", { class: "primary", click: () => this.#shave() }, "Shave"),
      this.#activity.stopButton,
      this.#save,
      this.#assumptions,
    ),
    this.#legend,
    this.#grid.overview,
    this.#grid.element,
    this.#activity.note,
    this.#meanings,
  ];
  #model: Model | undefined;
  #rows: readonly Row[] = [];
  /** The most that any level has removed. */
  #best: { removed: number; domains: Domains } | undefined;

  constructor(private readonly services: Services) {}

  open(model: Model | undefined): void {
    this.#model = model;
    this.#grid.rows = this.#rows = [];
    this.#legend.replaceChildren();
    this.#assumptions.replaceChildren();
    this.#meanings.open = !!model && model.variables().length <= FEW_ROWS;
    this.#save.disabled = true;
    this.#activity.reset(NO_MODEL);
    this.#shave();
  }

  stop(): void {
    this.#activity.stop();
  }

  get #assumed(): Row[] {
    return this.#rows.filter(({ assumed }) => assumed !== undefined);
  }

  #shave(): void {
    const { solver } = this.services, activity = this.#activity;
    const model = this.#model?.clone();
    if (!model) return;
    for (const { variable, assumed } of this.#assumed) {
      model.add(instantiation([variable], [assumed!]));
    }
    this.#assumptions.replaceChildren(...this.#assumed.map((row) => {
      const text = `${row.variable.name} = ${row.assumed}`;
      const click = (): void => this.#assume(row, undefined);
      return element("button", { click, "aria-label": `Take back ${text}` }, `${text} ✕`);
    }));
    this.services.mark([]);
    activity.start(async (signal, isCurrent) => {
      activity.say("Shaving…");
      if (this.#rows.length === 0) {
        // A call that has no time gives the declared domains.
        const { domains } = await solver.shave(model, { timeout: 0 });
        if (!isCurrent()) return;
        this.#grid.rows = this.#rows = model.variables().slice(0, MAX_ROWS).map((it) =>
          new Row(it, domains)
        );
      }
      this.#best = undefined;
      this.#legend.replaceChildren(element("span", {}, cellFor("", -1), "left"));
      for (const row of this.#rows) row.removedBy.fill(-1);
      let summary = "";
      for (const [i, { level, name, meaning }] of LEVELS.entries()) {
        activity.say(`Shaving with ${name}…`);
        const { domains, removed, values, complete, status } = await solver.shave(model, {
          level,
          k: level === "wksac" ? 2 : undefined,
          signal,
          timeout: SECONDS_PER_LEVEL,
        });
        if (!isCurrent()) return;
        const gain = Math.max(0, removed - (this.#best?.removed ?? 0));
        if (gain > 0 || !this.#best) this.#best = { removed, domains };
        for (const row of this.#rows) row.record(i, domains);
        const label = `${name} ${gain.toLocaleString("en")}${complete ? "" : " (cut short)"}`;
        this.#legend.append(
          element("span", { title: `A value goes if ${meaning}.` }, cellFor("", i), label),
        );
        this.#save.disabled = false;
        this.#grid.draw();
        summary = status === "unsat"
          ? "There is no solution."
          : `${this.#best!.removed.toLocaleString("en")} of ${
            counted(values, "value")
          } are in no solution.`;
        if (signal.aborted || status === "unsat") break;
      }
      const cut = model.variables().length > MAX_ROWS
        ? ` The first ${counted(MAX_ROWS, "variable")} are shown.`
        : "";
      activity.say(`${summary}${cut} ${HINT}`);
    });
  }

  #pick(row: Row, column: number): void {
    const value = row.values[column];
    if (value === row.assumed) this.#assume(row, undefined);
    else if (row.removedBy[column] < 0) this.#assume(row, value);
    else this.#explain(row, column);
  }

  #assume(row: Row, value: Value | undefined): void {
    row.assumed = value;
    this.#shave();
  }

  #explain(row: Row, column: number): void {
    const { name, meaning } = LEVELS[row.removedBy[column]], value = row.values[column];
    const subject = `${row.variable.name} = ${value}`, activity = this.#activity;
    if (row.assumed !== undefined) {
      return activity.say(`${subject} went because you assumed ${row.assumed} instead.`);
    }
    const model = this.#model!.clone();
    for (const { variable, assumed } of this.#assumed) {
      model.add(named("your assumption", (variable as IntVar).eq(assumed as number)));
    }
    activity.start(async (signal, isCurrent) => {
      const intro = `${name} removed ${subject}: ${meaning}.`;
      activity.say(`${intro} Looking for the constraints behind that…`);
      const { status, conflict, minimal } = await this.services.solver.findConflict(model, {
        assume: new Map([[row.variable, value]]),
        signal,
        timeout: SECONDS_FOR_WHY,
      });
      if (!isCurrent()) return;
      if (status !== "unsat") return activity.say(`${intro} No cause was found in time.`);
      this.services.mark(conflict);
      activity.say(
        `${intro} These rule it out${minimal ? ", and none can be spared" : ""}:`,
        culpritList(conflict),
      );
    });
  }

  #download(): void {
    const [model, domains] = [this.#model!, this.#best?.domains];
    toXcsp3(model, { domains }).then(
      (text) => download("shaved.xml", text),
      (error) => this.#activity.say(messageOf(error)),
    );
  }
}
