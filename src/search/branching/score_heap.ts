/** A binary max-heap of variables by score. Among equal scores the lower rank comes first. */
export class ScoreHeap {
  size: number = 0;
  readonly #items: Int32Array;
  /** Where each variable is in `items`, or -1. */
  readonly #places: Int32Array;
  readonly #scores: Float64Array;

  constructor(private readonly ranks: Int32Array) {
    this.#items = new Int32Array(ranks.length);
    this.#places = new Int32Array(ranks.length).fill(-1);
    this.#scores = new Float64Array(ranks.length);
  }

  has(x: number): boolean {
    return this.#places[x] >= 0;
  }

  top(): number {
    return this.#items[0];
  }

  scoreOf(x: number): number {
    return this.#scores[x];
  }

  clear(): void {
    while (this.size > 0) this.#places[this.#items[--this.size]] = -1;
  }

  insert(x: number, score: number): void {
    this.#scores[x] = score;
    this.#rise(x, this.size++);
  }

  /** Gives a member a higher score. A lower one is ignored. */
  raise(x: number, score: number): void {
    if (score <= this.#scores[x]) return;
    this.#scores[x] = score;
    this.#rise(x, this.#places[x]);
  }

  lowerTop(score: number): void {
    this.#scores[this.top()] = score;
    this.#sink(this.top());
  }

  removeTop(): void {
    this.#places[this.top()] = -1;
    if (--this.size > 0) this.#sink(this.#items[this.size]);
  }

  #precedes(x: number, y: number): boolean {
    const scores = this.#scores;
    return scores[x] > scores[y] || scores[x] === scores[y] && this.ranks[x] < this.ranks[y];
  }

  #rise(x: number, place: number): void {
    while (place > 0) {
      const parent = this.#items[place - 1 >> 1];
      if (!this.#precedes(x, parent)) break;
      this.#put(parent, place);
      place = place - 1 >> 1;
    }
    this.#put(x, place);
  }

  /** Puts `x` at the top and lets it sink. */
  #sink(x: number): void {
    const items = this.#items;
    let place = 0;
    for (let child = 1; child < this.size; child = 2 * place + 1) {
      if (child + 1 < this.size && this.#precedes(items[child + 1], items[child])) child++;
      if (!this.#precedes(items[child], x)) break;
      this.#put(items[child], place);
      place = child;
    }
    this.#put(x, place);
  }

  #put(x: number, place: number): void {
    this.#items[place] = x;
    this.#places[x] = place;
  }
}
