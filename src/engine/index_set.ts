/** A set of small integers with constant-time insertion, and removal of the newest. */
export class IndexSet {
  /** The members are `items[0..size)`, oldest first. */
  readonly items: Int32Array;
  size: number = 0;
  readonly #present: Uint8Array;

  /** Members are below `capacity`. */
  constructor(capacity: number) {
    this.items = new Int32Array(capacity);
    this.#present = new Uint8Array(capacity);
  }

  has(item: number): boolean {
    return this.#present[item] === 1;
  }

  add(item: number): void {
    if (this.#present[item] === 1) return;
    this.#present[item] = 1;
    this.items[this.size++] = item;
  }

  /** Removes and returns the newest member, or -1. */
  pop(): number {
    if (this.size === 0) return -1;
    const item = this.items[--this.size];
    this.#present[item] = 0;
    return item;
  }

  clear(): void {
    while (this.size > 0) this.#present[this.items[--this.size]] = 0;
  }
}
