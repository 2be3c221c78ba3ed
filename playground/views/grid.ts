/** Variables by values. Only the rows in sight are in the page, under a picture of them all. */

import { element } from "../dom.ts";
import { LEVELS, type Row } from "./levels.ts";

const ROW_HEIGHT = 26;
/** With more rows the overview is shown, and it draws no more than the most. */
const [OVERVIEW_FROM, OVERVIEW_MOST] = [30, 2000];
const MOVES: Record<string, readonly [number, number]> = {
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  PageUp: [-10, 0],
  PageDown: [10, 0],
  Home: [0, -Infinity],
  End: [0, Infinity],
};

export function cellFor(text: string, level: number): HTMLElement {
  const cell = element("span", { class: "cell", "data-mark": LEVELS[level]?.mark ?? false }, text);
  if (level >= 0) cell.style.setProperty("--level", `var(--${LEVELS[level].level})`);
  return cell;
}

export class Grid {
  readonly overview: HTMLCanvasElement = element("canvas", {
    class: "overview",
    title: "All variables, from left to right. Click to go to one.",
    click: (event) => {
      const share = (event as MouseEvent).offsetX / this.overview.clientWidth;
      this.element.scrollTop = share * this.#rows.length * ROW_HEIGHT;
    },
  });
  readonly #sheet: HTMLElement = element("div", { role: "rowgroup" });
  readonly element: HTMLElement = element("div", {
    class: "grid",
    role: "grid",
    tabindex: "0",
    "aria-label": "Variables and their values",
    scroll: () => this.#drawRows(),
    keydown: (event) => this.#press(event as KeyboardEvent),
  }, this.#sheet);
  #rows: readonly Row[] = [];
  #cursor: [row: number, column: number] = [0, 0];

  constructor(private readonly onPick: (row: Row, column: number) => void) {
    new ResizeObserver(() => this.#drawRows()).observe(this.element);
    matchMedia("(prefers-color-scheme: dark)").onchange = () => this.draw();
  }

  set rows(rows: readonly Row[]) {
    [this.#rows, this.#cursor] = [rows, [0, 0]];
    this.element.ariaRowCount = String(rows.length);
    const height = this.#sheet.style.height = `${rows.length * ROW_HEIGHT}px`;
    const longest = Math.max(0, ...rows.map(({ variable }) => variable.name.length));
    this.element.style.setProperty("--height", height);
    this.element.style.setProperty("--name", `${longest}ch`);
    this.overview.hidden = rows.length < OVERVIEW_FROM;
    this.draw();
  }

  draw(): void {
    this.#drawRows();
    if (!this.overview.hidden) this.#drawOverview();
  }

  #drawRows(): void {
    const first = Math.floor(this.element.scrollTop / ROW_HEIGHT);
    const shown = this.#rows.slice(first, first + 2 + this.element.clientHeight / ROW_HEIGHT);
    this.#sheet.replaceChildren(...shown.map((row, i) => this.#lineFor(row, first + i)));
    this.element.setAttribute("aria-activedescendant", `cell-${this.#cursor.join("-")}`);
  }

  #lineFor(row: Row, position: number): HTMLElement {
    const { name } = row.variable;
    const cells = row.values.map((value, column) => {
      const level = row.removedBy[column], cell = cellFor(String(value), level);
      const state = value === row.assumed
        ? "assumed"
        : level < 0
        ? "left"
        : `removed by ${LEVELS[level].name}`;
      cell.id = `cell-${position}-${column}`;
      cell.role = "gridcell";
      cell.title = cell.ariaLabel = `${name} = ${value}, ${state}`;
      cell.classList.toggle("assumed", value === row.assumed);
      cell.classList.toggle("current", position === this.#cursor[0] && column === this.#cursor[1]);
      cell.onclick = () => {
        this.#cursor = [position, column];
        this.onPick(row, column);
      };
      return cell;
    });
    const header = element("b", { role: "rowheader", title: name }, name);
    const line = element(
      "div",
      { class: "row", role: "row" },
      header,
      ...cells,
      row.isCut ? "…" : "",
    );
    const longest = Math.max(...row.values.map((value) => String(value).length));
    line.style.setProperty("--width", `${0.72 * longest}em`);
    line.ariaRowIndex = String(position + 1);
    line.style.top = `${position * ROW_HEIGHT}px`;
    return line;
  }

  #drawOverview(): void {
    const stride = Math.ceil(this.#rows.length / OVERVIEW_MOST);
    const rows = this.#rows.filter((_, i) => i % stride === 0), canvas = this.overview;
    canvas.width = rows.length;
    canvas.height = Math.max(...rows.map(({ values }) => values.length));
    const context = canvas.getContext("2d")!;
    ["left", ...LEVELS.map(({ level }) => level)].forEach((name, i) => {
      canvas.style.color = `var(--${name})`;
      context.fillStyle = getComputedStyle(canvas).color;
      rows.forEach(({ removedBy }, x) =>
        removedBy.forEach((level, y) => level === i - 1 && context.fillRect(x, y, 1, 1))
      );
    });
  }

  #press(event: KeyboardEvent): void {
    const [row, column] = this.#cursor, move = MOVES[event.key];
    if (this.#rows.length === 0 || !move && event.key !== "Enter" && event.key !== " ") return;
    event.preventDefault();
    if (!move) return this.onPick(this.#rows[row], column);
    const within = (at: number, length: number): number => Math.max(0, Math.min(length - 1, at));
    const next = within(row + move[0], this.#rows.length), top = next * ROW_HEIGHT;
    this.#cursor = [next, within(column + move[1], this.#rows[next].values.length)];
    const { scrollTop, clientHeight } = this.element;
    this.element.scrollTop = Math.max(top + ROW_HEIGHT - clientHeight, Math.min(top, scrollTop));
    this.#drawRows();
    this.#sheet.querySelector(".current")?.scrollIntoView({ block: "nearest", inline: "center" });
  }
}
