/** Pieces of XCSP3 text. */

import { type Ranges, sizeOf, valuesOf } from "../../../model/ranges.ts";

/** Sets are spelled out up to this size, since other parsers take no intervals in braces. */
const MAX_SPELLED_SET = 100_000;

/** An element on one line. `opening` is its name and any attributes. */
export function tag(opening: string, content: string): string {
  return `<${opening}> ${content} </${nameIn(opening)}>`;
}

/** An element with a line for each child that is given. */
export function block(opening: string, ...children: (string | false | undefined)[]): string {
  const lines = children.filter((child) => typeof child === "string");
  return `<${opening}>\n${indented(lines.join("\n"), 1)}</${nameIn(opening)}>`;
}

/** Whole lines, each moved in by `levels`. */
export function indented(text: string, levels: number): string {
  const margin = "  ".repeat(levels);
  return `${margin}${text.replaceAll("\n", `\n${margin}`)}\n`;
}

function nameIn(opening: string): string {
  return opening.split(" ", 1)[0];
}

/** ` name="value"`, or nothing if the value is the default. */
export function attribute<Value>(name: string, value: Value, fallback: Value): string {
  return value === fallback ? "" : ` ${name}="${escaped(String(value))}"`;
}

/** Adds attributes to the first tag of a text. */
export function withAttributes(text: string, attributes: string): string {
  return attributes === "" ? text : text.replace(/<\w+/, (start) => start + attributes);
}

/** ASCII that may stand in an attribute. */
export function escaped(text: string): string {
  return text.replace(/\p{Cc}|\p{Cs}/gu, " ").replace(
    /[<>&"]|[^ -~]/gu,
    (character) => `&#${character.codePointAt(0)};`,
  );
}

export function tuples(rows: readonly (readonly unknown[])[]): string {
  return rows.map((row) => `(${row})`).join("");
}

export function rangesText(ranges: Ranges, separator: string = " "): string {
  const words: string[] = [];
  for (let i = 0; i < ranges.length; i += 2) {
    words.push(ranges[i] === ranges[i + 1] ? `${ranges[i]}` : `${ranges[i]}..${ranges[i + 1]}`);
  }
  return words.join(separator);
}

/** The operand of `in` or `notin` in a condition. */
export function setText(ranges: Ranges): string {
  if (ranges.length === 2) return `${ranges[0]}..${ranges[1]}`;
  return `{${sizeOf(ranges) > MAX_SPELLED_SET ? rangesText(ranges, ",") : valuesOf(ranges)}}`;
}
