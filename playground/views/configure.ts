/** An order form that offers only what can still be built, with a live price and reasons. */

import { type Configurator, configure, type EnumVar } from "../../mod.ts";
import { element } from "../dom.ts";
import { Activity, type View } from "../view.ts";
import { bicycle, PRICES } from "./bicycle.ts";

const HINT = "Build a bicycle. This form has a model of its own, not the editor's. " +
  "Click an option that is struck out to see why, or a chosen one to take it back.";

export class ConfigureView implements View {
  readonly title: string = "Configure";
  readonly #product: ReturnType<typeof bicycle> = bicycle();
  readonly #activity: Activity = new Activity();
  readonly #price: HTMLElement = element("p", { class: "price", "aria-live": "polite" });
  readonly #options: { group: EnumVar<string>; name: string; button: HTMLElement }[] = [];
  readonly content: readonly Node[] = [
    this.#price,
    ...this.#product.groups.map((group) => this.#fieldFor(group)),
    this.#activity.note,
  ];
  #form: Promise<Configurator> | undefined;

  /** It has a model of its own. */
  open(): void {
    if (this.#form) return;
    const form = this.#form = configure(this.#product.model);
    this.#activity.start(async () => await this.#draw(await form));
  }

  stop(): void {}

  #fieldFor(group: EnumVar<string>): HTMLElement {
    const buttons = group.domain().map((name) => {
      const price = PRICES[group.name]?.[name];
      const click = (): unknown => this.#activity.start(() => this.#pick(group, name));
      const button = element("button", { click }, price ? `${name} · ${euros(price)}` : name);
      this.#options.push({ group, name, button });
      return button;
    });
    return element("fieldset", {}, element("legend", {}, group.name), ...buttons);
  }

  async #pick(group: EnumVar<string>, name: string): Promise<void> {
    const form = await this.#form!;
    const chosen = form.choices.find(({ variable }) => variable === group);
    if (chosen) await form.retract(group);
    const reasons = chosen?.value === name ? undefined : await form.why(group, name);
    if (!reasons) {
      if (reasons === null) await form.choose(group, name);
      return await this.#draw(form);
    }
    if (chosen) await form.choose(group, chosen.value as string);
    const causes = [
      ...reasons.choices.map(({ variable, value }) => `you chose ${variable.name}: ${value}`),
      ...reasons.rules.map((rule) => rule.name),
    ];
    const list = element("ul", {}, ...causes.map((cause) => element("li", {}, cause)));
    this.#activity.say(`${group.name}: ${name} is ruled out, because`, list);
  }

  async #draw(form: Configurator): Promise<void> {
    const ends = new Set((await form.bounds(this.#product.price))!);
    this.#price.textContent = [...ends].map(euros).join(" to ");
    for (const { group, name, button } of this.#options) {
      const chosen = form.choices.find(({ variable }) => variable === group);
      const isGone = !chosen && !form.domains.has(group, name);
      button.ariaPressed = String(chosen?.value === name);
      button.classList.toggle("gone", isGone);
      button.title = isGone ? "Ruled out. Click to see why." : "";
    }
    this.#activity.say(HINT);
  }
}

function euros(amount: number): string {
  return `€${amount.toLocaleString("en")}`;
}
