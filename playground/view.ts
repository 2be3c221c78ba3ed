/** What the tabs of the playground have in common. */

import type { Culprit, Model, Solver } from "../mod.ts";
import { type Child, element, messageOf } from "./dom.ts";

export interface Services {
  readonly solver: Solver;
  /** Marks constraints in the model's text. */
  mark(culprits: readonly Culprit[]): void;
}

export interface View {
  readonly title: string;
  readonly content: readonly Node[];
  /** Called when it is shown with a model that it has not seen; with none, if the text has errors. */
  open(model: Model | undefined): void;
  /** Called when it is hidden, or its model is outdated. */
  stop(): void;
}

/** One piece of work at a time, with a line that says how it goes. */
export class Activity {
  readonly note: HTMLElement = element("div", { class: "note", role: "status" });
  readonly stopButton: HTMLButtonElement = element(
    "button",
    { disabled: true, click: () => this.stop() },
    "Stop",
  );
  #running: AbortController | undefined;

  /** The work should change the page only while `isCurrent`, that is, until other work begins. */
  async start(
    work: (signal: AbortSignal, isCurrent: () => boolean) => Promise<void>,
  ): Promise<void> {
    this.stop();
    const running = this.#running = new AbortController();
    const isCurrent = (): boolean => this.#running === running;
    this.stopButton.disabled = false;
    try {
      await work(running.signal, isCurrent);
    } catch (error) {
      if (isCurrent()) this.say(element("span", { class: "error" }, messageOf(error)));
    }
    if (isCurrent()) this.stopButton.disabled = true;
  }

  /** The work still reports what it has. */
  stop(): void {
    this.#running?.abort();
  }

  /** The work is stopped and no longer heard. */
  reset(text: string): void {
    this.stop();
    this.#running = undefined;
    this.stopButton.disabled = true;
    this.say(text);
  }

  say(...content: Child[]): void {
    this.note.replaceChildren(...content);
  }
}

export const NO_MODEL = "There is no model to work on. See the message under the editor.";

export function culpritList(culprits: readonly Culprit[]): HTMLElement {
  const items = culprits.slice(0, 200).map(({ name, line, text }) =>
    element("li", {}, `${name}${line ? ` (line ${line})` : ""}: `, element("code", {}, text))
  );
  if (culprits.length > items.length) items.push(element("li", {}, "and more"));
  return element("ul", { tabindex: "0" }, ...items);
}
