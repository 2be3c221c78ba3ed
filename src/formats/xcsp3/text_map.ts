/** Finds a text that was read before. */

const SAMPLE_CHARACTERS = 8;

/**
 * A map with long texts as keys. A `Map` would copy and hash all of each, which takes longer than
 * reading the table that it holds. Here only a text that looks like an earlier one pays for that.
 */
export class TextMap<Value> {
  readonly #firstOfSample: Map<number, { text: string; value: Value }> = new Map();
  readonly #others: Map<string, Value> = new Map();

  get(text: string): Value | undefined {
    const first = this.#firstOfSample.get(sampleOf(text));
    return first && (first.text === text ? first.value : this.#others.get(text));
  }

  set(text: string, value: Value): void {
    const sample = sampleOf(text);
    const first = this.#firstOfSample.get(sample);
    if (first && first.text !== text) this.#others.set(text, value);
    else this.#firstOfSample.set(sample, { text, value });
  }
}

function sampleOf(text: string): number {
  const middle = text.length >> 1;
  let hash = text.length;
  for (let at = middle; at < Math.min(middle + SAMPLE_CHARACTERS, text.length); at++) {
    hash = hash * 31 + text.charCodeAt(at) & 0xffffff;
  }
  return hash;
}
