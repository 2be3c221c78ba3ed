/** `parse` of `@std/csv`, with the one option that the project uses. It refuses the others. */

export function parse(
  input: string,
  options: { separator?: string; columns?: never; skipFirstRow?: never } = {},
): string[][] {
  const { separator = ",", ...others } = options;
  const [other] = Object.keys(others);
  if (other) throw new TypeError(`the stand-in for @std/csv lacks the option ${other}`);
  if (!/^[,;|\t]$/.test(separator)) {
    throw new TypeError(`the stand-in for @std/csv lacks the separator ${separator}`);
  }
  const text = input.replace(/^\ufeff|\r(?=\n|$)/g, "");
  const cell = new RegExp(`(?:"((?:[^"]|"")*)"|([^"\n${separator}]*))([\n${separator}]|$)`, "y");
  const rows: string[][] = [];
  for (let row: string[] = []; cell.lastIndex < text.length || row.length > 0;) {
    const match = cell.exec(text);
    if (!match) throw new SyntaxError("Syntax error: a quote is misplaced or missing");
    const [, quoted, plain, end] = match;
    row.push(plain ?? quoted.replaceAll('""', '"'));
    if (end === separator) continue;
    if (row.length > 1 || plain !== "") rows.push(row);
    row = [];
  }
  return rows;
}
