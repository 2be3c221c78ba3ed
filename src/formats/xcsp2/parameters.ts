/** Reads the nested parameters of a global constraint in XCSP 2. */

import { UnsupportedError } from "../../model/errors.ts";
import type { Term, Variable } from "../../model/term.ts";
import { Scanner } from "../scanner.ts";
import { quoted } from "../source.ts";
import type { XmlElement } from "../xml.ts";

/** A term, an atom such as `eq` or `nil`, a key such as `/coef`, or a list or a dictionary. */
export type Parameter = Term | string | readonly Parameter[];

const ATOM = /^(eq|ne|l[te]|g[te]|nil)$/;

export function parametersOf(
  element: XmlElement,
  variables: ReadonlyMap<string, Variable>,
): Parameter[] {
  const open: Parameter[][] = [[]];
  const read = (text: string): void => {
    for (const word of text.match(/\S+/g) ?? []) {
      // A whole word comes first, since a variable's name may have brackets.
      const tokens = variables.has(word) ? [word] : word.match(/[[\]{}]|[^[\]{}]+/g)!;
      for (const token of tokens) {
        const list = open[open.length - 1];
        if (token === "[" || token === "{") {
          element.within("dimensions", open.push([]));
          list.push(open[open.length - 1]);
        } else if (token === "]" || token === "}") {
          if (open.pop() === undefined || open.length === 0) {
            element.fail(`"${token}" closes nothing`);
          }
        } else list.push(variables.get(token) ?? literal(token, element));
      }
    }
  };
  let from = 0;
  for (const { name, offset } of element.children) {
    if (!ATOM.test(name)) throw new UnsupportedError("the fully tagged notation of XCSP 2.1");
    read(element.text.slice(from, from = offset));
    open[open.length - 1].push(name);
  }
  read(element.text.slice(from));
  if (open.length > 1) element.fail("a bracket is never closed");
  return open[0];
}

function literal(token: string, element: XmlElement): Parameter {
  if (ATOM.test(token) || token.startsWith("/")) return token;
  if (token === "true" || token === "false") return +(token === "true");
  if (!/^[+-]?\d/.test(token)) element.fail(`unknown variable ${quoted(token)}`);
  const scanner = new Scanner(element, token);
  const value = scanner.integer();
  scanner.expectEnd();
  return value;
}

export function termOf(parameter: Parameter | undefined, element: XmlElement): Term {
  if (typeof parameter === "number" || (typeof parameter === "object" && "op" in parameter)) {
    return parameter;
  }
  element.fail("expected a variable or an integer among the parameters");
}

export function listOf(
  parameter: Parameter | undefined,
  element: XmlElement,
): readonly Parameter[] {
  return Array.isArray(parameter)
    ? parameter
    : element.fail("expected a list among the parameters");
}

/** The values of a dictionary in the order of `keys`, which it may spell out or leave implied. */
export function entriesOf(
  parameter: Parameter,
  keys: readonly string[],
  element: XmlElement,
): readonly Parameter[] {
  const items = listOf(parameter, element);
  if (String(items[0]).startsWith("/")) {
    return keys.map((key) =>
      items.includes(`/${key}`) ? items[items.indexOf(`/${key}`) + 1] : "nil"
    );
  }
  return items.length === keys.length ? items : element.fail(`expected { ${keys.join(" ")} }`);
}
