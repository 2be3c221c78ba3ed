/** The declared names of a file, and the indices that follow them. */

import type { Variable } from "../../model/term.ts";
import type { Scanner } from "../scanner.ts";
import type { Parameter } from "./template.ts";

/** The names that are read. XCSP3 itself allows only ASCII. */
export const NAME = /^[A-Za-z_\u00c0-\uffff][\w\u00c0-\uffff]*$/;

/** A declared array. A cell without a variable is a hole. */
export interface VariableArray {
  readonly name: string;
  readonly shape: readonly number[];
  /** Row after row. */
  readonly cells: (Variable | undefined)[];
}

/** What the names in a text stand for. */
export class Names {
  /** Plain variables, and the formal parameters of an XCSP 2 predicate. */
  readonly scalars: Map<string, Variable | Parameter> = new Map();
  readonly arrays: Map<string, VariableArray> = new Map();
  /** The position of each symbolic value in `Instance.symbols`. */
  readonly symbols: Map<string, number> = new Map();
  /** The array that was named last, which the next name most likely is too. */
  latestArray: VariableArray | undefined = undefined;
  /** How many terms compact forms have been expanded to so far. */
  expanded: number = 0;
}

/** Several cells of an array. */
export interface Slice {
  readonly positions: number[];
  /** The number of indices in each dimension that is given as `[]` or `[a..b]`. */
  readonly extents: number[];
}

/** Reads the brackets after an array's name: the position of one cell, or a slice. */
export function scanIndices(scanner: Scanner, { name, shape }: VariableArray): number | Slice {
  let position = 0;
  let slice: Slice | undefined;
  for (let k = 0; k < shape.length; k++) {
    const size = shape[k];
    if (scanner.touching() !== 91) break;
    scanner.at++;
    const whole = scanner.peek() === 93;
    const low = whole ? 0 : scanner.integer("an index");
    const ranged = whole || (scanner.touching() !== 93 && scanner.accept(".."));
    const high = whole ? size - 1 : ranged ? scanner.integer("an index") : low;
    if (low < 0 || high >= size || low > high) {
      const index = ranged ? `${low}..${high}` : low;
      scanner.fail(`index ${index} is out of range for ${name}, of size ${shapeText(shape)}`);
    }
    scanner.expect("]");
    if (ranged || slice) {
      const { positions, extents } = slice ?? { positions: [position], extents: [] };
      slice = { positions: [], extents: ranged ? [...extents, high - low + 1] : extents };
      for (const outer of positions) {
        for (let i = low; i <= high; i++) slice.positions.push(outer * size + i);
      }
    } else position = position * size + low;
    if (k === shape.length - 1 && scanner.touching() !== 91) return slice ?? position;
  }
  scanner.fail(`${name} has size ${shapeText(shape)}, and needs one index for each dimension`);
}

export function shapeText(shape: readonly number[]): string {
  return `[${shape.join("][")}]`;
}

export function cellName({ name, shape }: VariableArray, position: number): string {
  let brackets = "";
  for (let k = shape.length - 1; k >= 0; k--) {
    brackets = `[${position % shape[k]}]${brackets}`;
    position = Math.floor(position / shape[k]);
  }
  return name + brackets;
}
