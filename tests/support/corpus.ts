/** The public instances, which live outside the project in the folder `ARCWISE_CORPUS`. */

const corpus = Deno.env.get("ARCWISE_CORPUS");

export function corpusPath(name: string): string {
  return `${corpus}/${name}`;
}

/** A test that is skipped, visibly, without the corpus. */
export function corpusTest(name: string, fn: () => void | Promise<void>): void {
  Deno.test({ name, fn, ignore: !corpus });
}

/** The rows of a tab-separated file of the corpus, by column name. Unknown cells are empty. */
export function corpusRows(name = "answers.tsv"): Record<string, string>[] {
  const [header, ...rows] = Deno.readTextFileSync(corpusPath(name)).split("\n")
    .filter((line) => line !== "").map((line) => line.split("\t"));
  return rows.map((cells) => Object.fromEntries(header.map((key, i) => [key, cells[i] ?? ""])));
}
