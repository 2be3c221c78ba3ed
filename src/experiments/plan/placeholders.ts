/** Names in braces, in the arguments of an external solver. `${name}` is left to a shell. */

const PLACEHOLDER = /(?<!\$)\{([a-z]\w*)\}/g;

export function placeholdersIn(words: readonly string[]): string[] {
  return words.flatMap((word) => [...word.matchAll(PLACEHOLDER)].map(([, name]) => name));
}

/** The word with those of its placeholders replaced that have a value. */
export function filled(word: string, values: Readonly<Record<string, unknown>>): string {
  return word.replace(PLACEHOLDER, (whole, name: string) => String(values[name] ?? whole));
}
