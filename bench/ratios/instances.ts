/** Picks the instances of the corpus that a row measures. */

import { join } from "@std/path";

export const CORPUS: string | undefined = Deno.env.get("ARCWISE_CORPUS");

/** The paths of the files under a folder of the corpus, in natural order. */
export function instancesIn(folder: string, pattern: RegExp = /\.xml/): string[] {
  return [...Deno.readDirSync(join(CORPUS!, folder))]
    .sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }))
    .flatMap(({ name, isDirectory }) => {
      if (isDirectory) return instancesIn(join(folder, name), pattern);
      return pattern.test(name) ? [join(CORPUS!, folder, name)] : [];
    });
}

/** Up to `most` of the files, evenly spaced. */
export function spaced(files: readonly string[], most: number): string[] {
  const length = Math.min(most, files.length);
  return Array.from({ length }, (_, i) => files[Math.floor((i + 0.5) * files.length / length)]);
}

/** Lends `work` the path of a file that is gone afterwards. */
export async function withScratchFile(work: (path: string) => Promise<void>): Promise<void> {
  const path = Deno.makeTempFileSync({ suffix: ".xml" });
  await work(path).finally(() => Deno.removeSync(path));
}
