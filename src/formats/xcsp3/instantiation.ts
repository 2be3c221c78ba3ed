/** Writes a solution as an `<instantiation>`. */

import type { Assignment, Instance } from "../../model/instance.ts";
import { NAME } from "./names.ts";
import { Naming } from "./naming.ts";

/** Makes a function that writes a solution of the instance as an `<instantiation>`, on one line. */
export function instantiationWriter(
  instance: Instance,
): (values: Assignment, cost?: number) => string {
  const naming = new Naming(instance);
  const { symbols } = instance;
  const { scalars } = naming.names;
  const parts = naming.declarations.map((declared) => {
    if (!("cells" in declared)) return { variables: [declared], text: naming.of(declared) };
    const variables = declared.cells.filter((cell) => cell !== undefined);
    const whole = variables.length === declared.shape.reduce((size, extent) => size * extent);
    const text = whole
      ? declared.name + "[]".repeat(declared.shape.length)
      : variables.map((variable) => naming.of(variable)).join(" ");
    return { variables, text };
  });
  const list = parts.map((part) => part.text).join(" ");
  const order = parts.flatMap((part) => part.variables);
  const words = symbols.map((symbol, value) =>
    NAME.test(symbol) && !scalars.has(symbol) ? symbol : value
  );
  return (values, cost) => {
    const texts = order.map(({ id, symbolic }) => symbolic ? words[values[id]] : values[id]);
    const claim = cost === undefined ? "" : ` cost="${BigInt(cost)}"`;
    return `<instantiation type="solution"${claim}> <list> ${list} </list> ` +
      `<values> ${texts.join(" ")} </values> </instantiation>`;
  };
}
