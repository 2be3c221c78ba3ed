/** What runs in the page: the tabs, the saving of figures, and the table of runs. */
export const SCRIPT: string = String.raw`
"use strict";

for (const list of document.querySelectorAll("[role=tablist]")) {
  const tabs = [...list.querySelectorAll("[role=tab]")];
  const panels = [...list.parentElement.children].slice(1);
  for (const chosen of tabs) {
    chosen.onclick = () => tabs.forEach((tab, i) => {
      tab.setAttribute("aria-selected", tab === chosen);
      panels[i].hidden = tab !== chosen;
    });
  }
}

for (const button of document.querySelectorAll("button.save")) {
  button.onclick = () => {
    const svg = button.closest("figure").querySelector("svg");
    const file = new Blob([new XMLSerializer().serializeToString(svg)], { type: "image/svg+xml" });
    const link = document.createElement("a");
    link.href = URL.createObjectURL(file);
    link.download = svg.ariaLabel.toLowerCase().match(/\w+/g).slice(0, 8).join("-") + ".svg";
    link.click();
  };
}

const PAGE = 100;
const runs = document.getElementById("runs");
const part = (selector) => runs.querySelector(selector);
const columns = JSON.parse(part("script").textContent);
const order = columns[0].cells.map((_, i) => i);
let matches = order;
let first = 0;

function draw() {
  const lines = matches.slice(first, first + PAGE).map((i) => {
    const line = document.createElement("tr");
    for (const { name, cells, texts } of columns) {
      const cell = line.insertCell();
      cell.textContent = texts ? texts[cells[i]] : cells[i]?.toLocaleString("en") ?? "";
      if (texts && name !== "solutions") cell.className = "text " + name;
      if (name === "status") cell.dataset.status = cell.textContent;
    }
    return line;
  });
  part("tbody").replaceChildren(...lines);
  const range = lines.length > 0 ? first + 1 + " to " + (first + lines.length) : "none";
  part("output").textContent = range + " of " + matches.length;
  for (const button of runs.querySelectorAll("[data-step]")) {
    const target = first + PAGE * button.dataset.step;
    button.disabled = target < 0 || target >= matches.length;
    button.onclick = () => {
      first = target;
      draw();
    };
  }
}

function filter() {
  matches = order;
  for (const word of part("input").value.toLowerCase().match(/\S+/g) ?? []) {
    const hits = columns.filter(({ texts }) => texts).map(({ cells, texts }) => (
      { cells, found: texts.map((text) => text.toLowerCase().includes(word)) }
    ));
    matches = matches.filter((i) => hits.some(({ cells, found }) => found[cells[i]]));
  }
  first = 0;
  draw();
}

function sortBy({ cells, texts }, sign) {
  const { compare } = new Intl.Collator("en", { numeric: true });
  const ranks = [];
  texts?.map((_, i) => i).sort((a, b) => compare(texts[a], texts[b]))
    .forEach((text, rank) => ranks[text] = texts[text] === "" ? null : rank);
  const keys = texts ? cells.map((text) => ranks[text]) : cells;
  // Empty cells come last, in either direction.
  order.sort((a, b) => (keys[a] === null) - (keys[b] === null) || sign * (keys[a] - keys[b]));
  filter();
}

for (const column of columns) {
  const heading = part("thead tr").appendChild(document.createElement("th"));
  const button = heading.appendChild(document.createElement("button"));
  button.textContent = column.name;
  if (column.texts && column.name !== "solutions") heading.className = "text";
  heading.onclick = () => {
    const ascending = heading.ariaSort !== "ascending";
    for (const other of heading.parentElement.children) other.ariaSort = null;
    heading.ariaSort = ascending ? "ascending" : "descending";
    sortBy(column, ascending ? 1 : -1);
  };
}
part("input").oninput = filter;
draw();
`;
