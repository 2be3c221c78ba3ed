/** Reads the declarations of variables and arrays. */

import { UnsupportedError } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import { fromValues, type Ranges } from "../../model/ranges.ts";
import { remember } from "../../runtime/remember.ts";
import type { Task } from "../../runtime/task.ts";
import { scanDomain } from "../domain.ts";
import { END, Scanner } from "../scanner.ts";
import { detached, quoted } from "../source.ts";
import type { XmlElement } from "../xml.ts";
import { cellName, NAME, type Names, scanIndices, type VariableArray } from "./names.ts";
import { checkAttributes } from "./syntax.ts";

const OTHER_TYPES =
  /^(real|set|symbolic set|(symbolic )?stochastic|(un)?directed graph|point|interval|region)$/;

/** Reads `<variables>` into an instance and its names. */
export class VariableReader {
  readonly #byId: Map<string, XmlElement> = new Map();
  readonly #byText: Map<string, Ranges> = new Map();
  /** Holes included, since they take memory too. */
  #cells: number = 0;

  constructor(private readonly instance: Instance, private readonly names: Names) {}

  *read(section: XmlElement): Task<void> {
    section.expectNoText();
    for (const element of section.children) {
      if (element.name !== "var" && element.name !== "array") {
        element.fail(`expected <var> or <array>, found <${element.name}>`);
      }
      const name = this.#newName(element);
      const alias = element.attributes.as?.trim();
      const model = alias === undefined ? element : this.#byId.get(alias) ??
        element.fail(`as=${quoted(alias)} names nothing that is declared before`);
      this.#byId.set(name, model);
      const symbolic = isSymbolic(element) || isSymbolic(model);
      checkAttributes(element, element.name === "var" ? "type as" : "type as size startIndex");
      const note = element.label("note");
      if (note) this.instance.notes.set(name, note);
      if (element.name === "array") yield* this.#array(element, name, model, symbolic);
      else {
        element.within("variables", ++this.#cells);
        const domain = this.#domain(model, symbolic);
        this.names.scalars.set(name, this.instance.addVariable(name, domain, symbolic));
      }
      if (this.#byId.size % 256 === 0) yield;
    }
  }

  #newName(element: XmlElement): string {
    const id = element.attribute("id");
    if (!NAME.test(id)) {
      element.fail(`${quoted(id)} is no valid name: use a letter, then letters, digits and _`);
    }
    if (this.#byId.has(id)) element.fail(`${id} is declared twice`);
    return detached(id);
  }

  *#array(element: XmlElement, name: string, model: XmlElement, symbolic: boolean): Task<void> {
    if (Number(element.attributes.startIndex ?? 0) !== 0) {
      throw new UnsupportedError("arrays with a startIndex");
    }
    const shape = shapeOf(element);
    const size = shape.reduce((product, extent) => product * extent);
    element.within("variables", this.#cells += size);
    const array: VariableArray = { name, shape, cells: [] };
    const domains: (Ranges | undefined)[] = new Array(model.children.length > 0 ? size : 0);
    let others = model.children.length === 0 ? this.#domain(model, symbolic) : undefined;
    if (!others) model.expectNoText();
    for (const part of model.children) {
      if (part.name !== "domain") part.fail(`expected <domain>, found <${part.name}>`);
      checkAttributes(part, "for");
      const domain = this.#domain(part, symbolic);
      const cells = new Scanner(part, part.attribute("for"));
      if (cells.text === "others") others = domain;
      else {
        while (cells.peek() !== END) {
          if (cells.name() !== model.attribute("id")) part.fail(`"for" must name cells of ${name}`);
          const found = scanIndices(cells, array);
          for (const position of typeof found === "number" ? [found] : found.positions) {
            if (domains[position]) part.fail(`${cellName(array, position)} has two domains`);
            domains[position] = domain;
          }
        }
      }
      yield;
    }
    for (let position = 0; position < size; position++) {
      const domain = domains[position] ?? others;
      array.cells.push(
        domain && this.instance.addVariable(cellName(array, position), domain, symbolic),
      );
      if (position % 4096 === 4095) yield;
    }
    this.names.arrays.set(name, array);
    this.instance.arrays.set(name, shape);
  }

  #domain(element: XmlElement, symbolic: boolean): Ranges {
    const [child] = element.children;
    if (child) child.fail(`unexpected <${child.name}> in <${element.name}>`);
    if (!symbolic) {
      return remember(this.#byText, element.text, () => scanDomain(new Scanner(element)));
    }
    return remember(this.#byText, `<symbols>${element.text}`, () => {
      const scanner = new Scanner(element);
      const values: number[] = [];
      do {
        const symbol = scanner.name("a symbol");
        values.push(
          remember(this.names.symbols, symbol, () => this.instance.symbols.push(symbol) - 1),
        );
      } while (scanner.peek() !== END);
      return fromValues(values);
    });
  }
}

function isSymbolic(element: XmlElement): boolean {
  const type = element.attributes.type?.trim() ?? "integer";
  if (type === "integer" || type === "symbolic") return type === "symbolic";
  if (OTHER_TYPES.test(type)) throw new UnsupportedError(`${type} variables`);
  element.fail(`unknown type of variable ${quoted(type)}`);
}

function shapeOf(element: XmlElement): number[] {
  const scanner = new Scanner(element, element.attribute("size"));
  const shape: number[] = [];
  do {
    scanner.expect("[");
    shape.push(scanner.integer("a size"));
    scanner.expect("]");
  } while (scanner.peek() !== END);
  if (shape.some((extent) => extent < 1)) element.fail("an array's size must be at least 1");
  element.within("dimensions", shape.length);
  return shape;
}
