/** Writes the declarations of variables and arrays. */

import type { Instance } from "../../../model/instance.ts";
import type { Ranges } from "../../../model/ranges.ts";
import type { Variable } from "../../../model/term.ts";
import { remember } from "../../../runtime/remember.ts";
import { shapeText, type VariableArray } from "../names.ts";
import { attribute, block, indented, tag } from "./markup.ts";
import type { Sheet } from "./sheet.ts";

/** The lines of `<variables>`. The sheet may have stand-ins after the instance's variables. */
export function* declarationLines(sheet: Sheet, instance: Instance): Iterable<string> {
  const { variables: { length: ownCount }, notes } = instance;
  const texts = new Map<Ranges, string>();
  const domainText = (variable: Variable): string => {
    const domain = sheet.declared[variable.id];
    if (variable.symbolic) return sheet.values(variable, domain);
    return remember(texts, domain, () => sheet.values(variable, domain));
  };
  /** A renamed variable keeps its name as a note, unless it has one. */
  const opening = (element: string, id: string, name: string, { symbolic }: Variable): string =>
    `${element} id="${id}"${attribute("note", notes.get(name) ?? name, id)}${
      symbolic && sheet.symbols ? ' type="symbolic"' : ""
    }`;
  const arrayText = ({ name, shape, cells }: VariableArray): string => {
    const variables = cells.filter((cell) => cell !== undefined);
    const byDomain = new Map<string, Variable[]>();
    for (const variable of variables) {
      remember(byDomain, domainText(variable), () => []).push(variable);
    }
    const stem = variables[0].name.split("[").slice(0, -shape.length).join("[");
    const start = `${opening("array", name, stem, variables[0])} size="${shapeText(shape)}"`;
    const whole = variables.length === shape.reduce((size, extent) => size * extent);
    if (whole && byDomain.size === 1) return tag(start, domainText(variables[0]));
    const parts = [...byDomain].map(([text, sharers]) =>
      tag(`domain for="${sheet.naming.list(sharers)}"`, text)
    );
    return block(start, parts.join("\n"));
  };
  for (const declared of sheet.naming.declarations) {
    if ("cells" in declared) yield indented(arrayText(declared), 2);
    else {
      const id = sheet.naming.of(declared);
      const name = declared.id < ownCount ? declared.name : id;
      yield indented(tag(opening("var", id, name, declared), domainText(declared)), 2);
    }
  }
}
