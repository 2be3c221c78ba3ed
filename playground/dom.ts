/** Building the page. Every string becomes a text node, so no name can be taken for markup. */

/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

export type Child = Node | string;

/** Attributes by name. A function listens to the event of its name, and `false` leaves one out. */
type Attributes = Record<string, string | boolean | ((event: Event) => unknown)>;

export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") made.addEventListener(name, value);
    else if (value !== false) made.setAttribute(name, value === true ? "" : value);
  }
  made.append(...children);
  return made;
}

export function byId<Found extends HTMLElement = HTMLElement>(id: string): Found {
  return document.getElementById(id) as Found;
}

export function select(label: string, options: Record<string, string>): HTMLSelectElement {
  const items = Object.entries(options).map(([value, text]) => element("option", { value }, text));
  return element("select", { "aria-label": label }, ...items);
}

export function download(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text]));
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
