/** `parse` of `@std/csv`, with the options that the project uses, over Papa Parse. */

import Papa from "npm:papaparse@^5";

interface Parsed {
  data: string[][];
  errors: { message: string }[];
}

export function parse(input: string, options: { separator?: string } = {}): string[][] {
  const text = input.replaceAll("\r\n", "\n");
  const config = { delimiter: options.separator ?? ",", newline: "\n" };
  const { data, errors: [error] }: Parsed = Papa.parse(text, config);
  if (error) throw new SyntaxError(error.message);
  return data.filter((cells) => cells.length > 1 || cells[0] !== "");
}
