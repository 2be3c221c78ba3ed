/** The part of `@std/path` that the project calls, over Node's modules. */

import * as path from "node:path";
import { pathToFileURL } from "node:url";

export { dirname, isAbsolute, relative, resolve } from "node:path";
export { fileURLToPath as fromFileUrl } from "node:url";

/** The real one takes no list that may be empty. */
export const join: (first: string, ...others: string[]) => string = path.join;

/** Node's gives a root no name. */
export function basename(file: string, suffix?: string): string {
  return path.basename(file, suffix) || file.slice(0, 1);
}

export function toFileUrl(file: string): URL {
  if (!path.isAbsolute(file)) throw new TypeError(`Path must be absolute: received "${file}"`);
  return pathToFileURL(file);
}
