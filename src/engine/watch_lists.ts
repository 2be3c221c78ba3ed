/** The clauses that watch each literal, packed into one array. */

import { doubled } from "./growth.ts";

/** A list's header is at four times its code: where it starts, ends, and must end at the latest. */
export const START = 0;
export const END = 1;
const LIMIT = 2;

/** A watch is two words: a clause, and another of its codes, which if true spares a visit. */
export class WatchLists {
  watches: Int32Array = new Int32Array(1024);
  headers: Int32Array = new Int32Array(256);
  #top: number = 0;

  /** Makes room for the lists of this many codes. */
  cover(codes: number): void {
    while (this.headers.length < 4 * codes) this.headers = doubled(this.headers);
  }

  /** It may replace `watches`, but moves no other list. */
  add(code: number, clause: number, blocker: number): void {
    const { headers } = this;
    if (headers[4 * code + END] === headers[4 * code + LIMIT]) this.#enlarge(4 * code);
    const end = headers[4 * code + END];
    this.watches[end] = clause;
    this.watches[end + 1] = blocker;
    headers[4 * code + END] = end + 2;
  }

  clear(): void {
    this.headers.fill(0);
    this.#top = 0;
  }

  #enlarge(header: number): void {
    const { headers } = this;
    const start = headers[header + START];
    const length = headers[header + END] - start;
    const room = Math.max(4, 2 * length);
    while (this.#top + room > this.watches.length) this.watches = doubled(this.watches);
    const { watches } = this;
    for (let i = 0; i < length; i++) watches[this.#top + i] = watches[start + i];
    headers[header + START] = this.#top;
    headers[header + END] = this.#top + length;
    headers[header + LIMIT] = this.#top += room;
  }
}
