/** The tabs, of which only the one that is shown works on the model. */

import type { Model } from "../mod.ts";
import { element } from "./dom.ts";
import type { View } from "./view.ts";

const STEPS: Record<string, number> = { ArrowLeft: -1, ArrowRight: 1 };

export class Tabs {
  readonly #tabs: HTMLElement[];
  readonly #panels: HTMLElement[];
  readonly #informed: Set<View> = new Set();
  #current: number = 0;
  #model: Model | undefined;

  constructor(list: HTMLElement, private readonly views: readonly View[]) {
    this.#tabs = views.map(({ title }, i) =>
      element("button", { role: "tab", id: `tab${i}`, click: () => this.#show(i) }, title)
    );
    this.#panels = views.map(({ content }, i) =>
      element("div", { role: "tabpanel", "aria-labelledby": `tab${i}` }, ...content)
    );
    list.append(...this.#tabs);
    list.after(...this.#panels);
    list.addEventListener("keydown", ({ key }) => {
      if (!STEPS[key]) return;
      this.#show((this.#current + STEPS[key] + views.length) % views.length);
      this.#tabs[this.#current].focus();
    });
    this.#show(0);
  }

  set model(model: Model | undefined) {
    this.#model = model;
    this.#informed.clear();
    this.#show(this.#current);
  }

  #show(shown: number): void {
    if (shown !== this.#current) this.views[this.#current].stop();
    const view = this.views[this.#current = shown];
    this.#tabs.forEach((tab, i) => {
      tab.setAttribute("aria-selected", String(i === shown));
      tab.tabIndex = i === shown ? 0 : -1;
      this.#panels[i].hidden = i !== shown;
    });
    if (!this.#informed.has(view)) view.open(this.#model);
    this.#informed.add(view);
  }
}
