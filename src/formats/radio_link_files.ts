/** Finds and loads the three files of a radio link instance. */

import { InputError } from "../model/errors.ts";
import { namesIn, readBytes, textOf } from "./files.ts";
import { type LinkFile, ROLES } from "./radio_links.ts";
import { inFile } from "./source.ts";

/** The three files of an instance, from their folder or from any one of them. */
export async function loadLinkFiles(
  path: string,
  isFolder: boolean,
  signal?: AbortSignal,
): Promise<LinkFile[]> {
  const split = Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1;
  const folder = isFolder ? path.replace(/[/\\]?$/, "/") : path.slice(0, split);
  const names = namesIn(folder || ".").filter((name) => !name.startsWith("."));
  const trio = isFolder ? onlyTrio(names) : trioOf(path.slice(split), names);
  if (!trio) {
    throw new InputError(
      "this looks like one file of a radio link instance, which needs three side by side whose " +
        "names differ only in var, dom and ctr. For a CNF with no header, give the format cnf",
    );
  }
  const files: LinkFile[] = [];
  for (const name of trio) {
    const file = folder + name;
    try {
      const bytes = await readBytes(file);
      if (!bytes) throw new InputError("this is a folder, not a file");
      files.push({ path: file, text: await textOf(bytes, signal) });
    } catch (error) {
      throw inFile(error, file);
    }
  }
  return files;
}

function onlyTrio(names: readonly string[]): string[] {
  const trios = names.flatMap((name) => {
    const trio = trioOf(name, names);
    return trio?.[0] === name ? [trio] : [];
  });
  if (trios.length === 1) return trios[0];
  throw new InputError(
    trios.length === 0
      ? "a folder is read as a CELAR instance, and needs var.txt, dom.txt and ctr.txt"
      : `the folder holds ${trios.length} instances: name a file of one, such as ${trios[0][0]}`,
  );
}

/** The names that differ from `name` in the role, and perhaps in case or in their extension. */
function trioOf(name: string, names: readonly string[]): string[] | undefined {
  const bare = (text: string): string =>
    text.toLowerCase().replace(/(\.(txt|dat|gz|bz2|xz|lzma))+$/, "");
  for (const { 0: found, index } of name.matchAll(/var|dom|ctr/gi)) {
    const trio = ROLES.map((role) => {
      if (role === found.toLowerCase()) return name;
      const wanted = name.slice(0, index) + role + name.slice(index + role.length);
      return names.find((other) => other.toLowerCase() === wanted.toLowerCase()) ??
        names.find((other) => bare(other) === bare(wanted));
    });
    if (trio.every((each) => each !== undefined)) return trio;
  }
  return undefined;
}
