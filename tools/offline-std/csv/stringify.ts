/** `stringify` of `@std/csv`, for rows that are arrays of text. It refuses any option. */

export function stringify(data: readonly (readonly string[])[], options?: never): string {
  if (options) throw new TypeError("the stand-in for @std/csv takes no options");
  const quoted = (cell: string): string =>
    /[",\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell;
  return data.map((row) => `${row.map(quoted).join(",")}\r\n`).join("");
}
