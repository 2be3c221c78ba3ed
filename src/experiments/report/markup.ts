/** HTML in which all text is escaped. */

import type { Table } from "../analysis/summary.ts";

/** Text that is safe to put in the page as it is. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

/** A template in which every value is escaped, unless it is markup already. */
export function markup(parts: TemplateStringsArray, ...values: Content[]): Markup {
  return new Markup(parts.reduce((text, part, i) => text + textOf(values[i - 1]) + part));
}

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (Array.isArray(content)) return content.map(textOf).join("");
  if (content === false || content === undefined) return "";
  return String(content).replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A heading, a few words and what they are about; or nothing, if there is nothing to show. */
export function section(
  title: string,
  words: string,
  parts: readonly Content[],
): Markup | undefined {
  if (!parts.some(Boolean)) return undefined;
  return markup`<section><h2>${title}</h2><p>${words}</p><div class="parts">${parts}</div></section>`;
}

/** Panels of which one is shown at a time. */
export function tabs(label: string, panels: readonly (readonly [string, Content])[]): Content {
  const shown = panels.filter(([, content]) => content);
  if (shown.length === 0) return undefined;
  const buttons = shown.map(([name], i) =>
    markup`<button role="tab" aria-selected="${String(i === 0)}">${name}</button>`
  );
  const bodies = shown.map(([, content], i) =>
    markup`<div role="tabpanel"${i > 0 && " hidden"}>${content}</div>`
  );
  return markup`<div class="tabs"><div role="tablist"><span>${label}</span>${buttons}</div>${bodies}</div>`;
}

export function tableOf({ head, rows }: Table): Content {
  const lines = rows.map((cells) =>
    markup`<tr>${
      cells.map(({ text, best }) =>
        best ? markup`<td class="best">${text}</td>` : markup`<td>${text}</td>`
      )
    }</tr>`
  );
  return rows.length > 0 && markup`<div class="scroll"><table>
<thead><tr>${head.map((name) => markup`<th>${name}</th>`)}</tr></thead>
<tbody>${lines}</tbody></table></div>`;
}
