/** `stringify` of `@std/csv`, for rows that are arrays, over Papa Parse. */

import Papa from "npm:papaparse@^5";

export function stringify(data: readonly unknown[][]): string {
  return data.length === 0 ? "" : `${Papa.unparse(data)}\r\n`;
}
