/** What `report --out PATH` writes, which the path's ending decides. */

import { statSync } from "node:fs";
import { join } from "@std/path";
import { UsageError } from "../../model/errors.ts";
import type { View } from "../analysis/views.ts";
import { figuresOf, type SvgFile, tablesOf } from "./exhibits.ts";
import { type CaptionedTable, latexOf } from "./latex.ts";

export interface FileRequest {
  readonly path: string;
  /** The names of the tables and figures that are wanted. */
  readonly only?: readonly string[];
  readonly baseline?: string;
}

/** Paths and their texts, or `undefined` if the path is for the page. */
export function filesFor(
  views: readonly View[],
  { path, only, baseline }: FileRequest,
): Map<string, string> | undefined {
  const tables = (): CaptionedTable[] => views.flatMap((view) => tablesOf(view, baseline));
  const figures = (): SvgFile[] => views.flatMap((view) => figuresOf(view, baseline));
  if (/[\\/]$/.test(path) || isFolder(path)) {
    const files = [
      ...tables().map((table) => ({ name: table.name, ending: "tex", text: latexOf([table]) })),
      ...figures().map((figure) => ({ ...figure, ending: "svg" })),
    ];
    const wanted = only ? picked(files, only) : files;
    return new Map(wanted.map(({ name, ending, text }) => [join(path, `${name}.${ending}`), text]));
  }
  if (/\.tex$/i.test(path)) {
    const all = tables();
    const wanted = only
      ? picked(all, only)
      : all.filter(({ name }) => /^(summary|statistics-time)\b/.test(name));
    return new Map([[path, latexOf(wanted)]]);
  }
  if (/\.svg$/i.test(path)) {
    if (only && only.length > 1) {
      throw new UsageError("an SVG file holds one figure; name a folder");
    }
    const [figure] = only ? picked(figures(), only) : figures();
    if (!figure) throw new UsageError("there is no figure: the results are too few to compare");
    return new Map([[path, figure.text]]);
  }
  if (/\.(csv|json|pdf|eps|png|jpe?g|md)$/i.test(path)) {
    throw new UsageError(`--out writes .html, .tex, .svg or a folder; found ${path}`);
  }
  if (only) throw new UsageError("--only needs --out with a .tex or .svg file, or a folder");
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    // Writing it will say what is wrong.
    return false;
  }
}

function picked<Named extends { name: string }>(all: Named[], names: readonly string[]): Named[] {
  return names.map((wanted) => {
    const found = all.find(({ name }) => name === wanted);
    if (found) return found;
    throw new UsageError(`--only takes ${all.map(({ name }) => name).join(", ")}; found ${wanted}`);
  });
}
