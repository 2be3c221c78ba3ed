/** Gives variables names that XCSP3 accepts. */

import type { Instance } from "../../model/instance.ts";
import type { Variable } from "../../model/term.ts";
import { remember } from "../../runtime/remember.ts";
import { cellName, NAME, Names, type VariableArray } from "./names.ts";

/** What the official parser accepts: ASCII, and no keyword. */
export const PORTABLE_NAME = new RegExp(
  "^(?!(neg|abs|add|sub|mul|div|mod|sqr|pow|min|max|dist|l[te]|g[te]|ne|eq|set|in|notin|not|and|" +
    "x?or|iff?|imp|card|union|inter|s?diff|hull|djoint|su[bp]se[tq]|convex|PI|E|fdiv|fmod|sqrt|" +
    "nroot|exp|ln|log|a?(sin|cos|tan)h?|others|true|false)$)[A-Za-z]\\w*$",
);

interface Cell {
  readonly array: VariableArray;
  readonly position: number;
}

/**
 * The names under which an instance's variables are written. A name that `valid` matches is kept.
 * Any other gets `_` for each odd character, and a number if that makes it clash.
 */
export class Naming {
  /** What the written names stand for. */
  readonly names: Names = new Names();
  /** The plain variables and the arrays, in the order of their first variable. */
  readonly declarations: (Variable | VariableArray)[] = [];
  readonly #written: string[] = [];
  readonly #cells: (Cell | undefined)[] = [];
  readonly #taken: Set<string>;
  /** The last number that was appended to each stem. */
  readonly #suffixes: Map<string, number> = new Map();

  constructor(instance: Instance, private readonly valid: RegExp = NAME) {
    const { variables, arrays: shapes } = instance;
    this.#taken = new Set(shapes.keys());
    for (const { name } of variables) if (!name.endsWith("]")) this.#taken.add(name);
    instance.symbols.forEach((symbol, value) => this.names.symbols.set(symbol, value));
    const arrays = new Map<string, { array: VariableArray; symbolic: boolean }>();
    for (const variable of variables) {
      const [stem, position] = cellOf(variable.name, shapes) ?? [];
      const home = stem === undefined ? undefined : remember(arrays, stem, () => {
        const array = { name: this.#kept(stem), shape: shapes.get(stem)!, cells: [] };
        this.names.arrays.set(array.name, array);
        this.declarations.push(array);
        return { array, symbolic: variable.symbolic };
      });
      if (home?.symbolic === variable.symbolic && !home.array.cells[position!]) {
        home.array.cells[position!] = variable;
        this.#cells[variable.id] = { array: home.array, position: position! };
        this.#written[variable.id] = home.array.name + variable.name.slice(stem!.length);
      } else this.#declare(variable, this.#kept(variable.name));
    }
  }

  of(variable: Variable): string {
    return this.#written[variable.id];
  }

  /** Names a variable that is not the instance's own. Its id follows the others'. */
  add(variable: Variable): void {
    this.#declare(variable, this.#fresh(variable.name));
  }

  /** Variables and integers, with runs of neighbouring cells as `x[1][2..5]`. */
  list(items: readonly (Variable | number | string)[]): string {
    const words: string[] = [];
    const cellAt = (i: number): Cell | undefined => {
      const item = items[i];
      return typeof item === "object" ? this.#cells[item.id] : undefined;
    };
    for (let i = 0; i < items.length;) {
      const item = items[i];
      const first = cellAt(i);
      let run = 1;
      if (first) {
        const { array, position } = first;
        const column = position % array.shape.at(-1)!;
        const room = array.shape.at(-1)! - column;
        while (
          run < room && cellAt(i + run)?.array === array &&
          cellAt(i + run)!.position === position + run
        ) run++;
        if (run > 2) words.push(`${cellName(array, position).slice(0, -1)}..${column + run - 1}]`);
        else run = 1;
      }
      if (run === 1) words.push(typeof item === "object" ? this.of(item) : String(item));
      i += run;
    }
    return words.join(" ");
  }

  #declare(variable: Variable, name: string): void {
    this.#written[variable.id] = name;
    this.names.scalars.set(name, variable);
    this.declarations.push(variable);
  }

  #kept(name: string): string {
    const used = this.names.scalars.has(name) || this.names.arrays.has(name);
    return this.valid.test(name) && !used ? name : this.#fresh(name);
  }

  #fresh(name: string): string {
    const stem = name.normalize("NFD").replace(/\p{M}|\]$/gu, "").replace(/\W+/g, "_")
      .replace(/^(?![A-Za-z])/, "v");
    let fresh = stem;
    while (this.#taken.has(fresh) || !this.valid.test(fresh)) {
      this.#suffixes.set(stem, (this.#suffixes.get(stem) ?? 0) + 1);
      fresh = `${stem}_${this.#suffixes.get(stem)}`;
    }
    this.#taken.add(fresh);
    return fresh;
  }
}

/** The array and the position that a name such as `x[2][0]` stands for. */
function cellOf(name: string, shapes: Instance["arrays"]): [string, number] | undefined {
  const split = name.search(/(\[(0|[1-9]\d*)\])+$/);
  const shape = split < 0 ? undefined : shapes.get(name.slice(0, split));
  if (!shape) return undefined;
  const indices = name.slice(split + 1, -1).split("][").map(Number);
  if (indices.length !== shape.length || indices.some((i, k) => i >= shape[k])) return undefined;
  return [name.slice(0, split), indices.reduce((position, i, k) => position * shape[k] + i, 0)];
}
