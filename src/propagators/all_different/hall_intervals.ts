/** Finds the Hall intervals of a set of intervals, after López-Ortiz, Quimper, Tromp and van Beek. */

/**
 * The ends of the intervals cut the line into *segments*. Taken by rising high end, each interval
 * uses up a value of its first segment that has one left. When a run of full segments reaches that
 * high end, the run is a Hall interval, and later intervals that start in it start after it.
 */
export class HallIntervals {
  /** The intervals, which the caller fills in. */
  readonly lows: Float64Array;
  readonly highs: Float64Array;
  /** After a sweep, the least value that each interval can take. */
  readonly raised: Float64Array;
  /** The intervals in order. They change little between sweeps, so insertion sorts them. */
  readonly #byLow: Int32Array;
  readonly #byHigh: Int32Array;
  /** Segment `s` starts at `#cuts[s]`. An interval covers those from its first up to its end. */
  readonly #cuts: Float64Array;
  readonly #firsts: Int32Array;
  readonly #ends: Int32Array;
  readonly #room: Float64Array;
  /** Union-find forests that lead to the next segment with room, and outside a Hall interval. */
  readonly #nextWithRoom: Int32Array;
  readonly #nextOutside: Int32Array;
  /** For a segment with room, where the run of full ones just before it starts. */
  readonly #runStarts: Int32Array;

  constructor(count: number) {
    this.lows = new Float64Array(count);
    this.highs = new Float64Array(count);
    this.raised = new Float64Array(count);
    this.#byLow = Int32Array.from({ length: count }, (_, i) => i);
    this.#byHigh = this.#byLow.slice();
    this.#firsts = new Int32Array(count);
    this.#ends = new Int32Array(count);
    this.#cuts = new Float64Array(2 * count);
    this.#room = new Float64Array(2 * count);
    this.#nextWithRoom = new Int32Array(2 * count);
    this.#nextOutside = new Int32Array(2 * count);
    this.#runStarts = new Int32Array(2 * count);
  }

  /** Fills `raised` and returns -1, or returns an interval that lies within a Hall interval of others. */
  sweep(): number {
    const withRoom = this.#nextWithRoom, outside = this.#nextOutside, runStarts = this.#runStarts;
    this.#cut();
    for (let i = 0; i < this.#byHigh.length; i++) {
      const p = this.#byHigh[i], end = this.#ends[p];
      const used = find(withRoom, this.#firsts[p]);
      if (used >= end) return p;
      this.raised[p] = this.#cuts[find(outside, this.#firsts[p])];
      if (--this.#room[used] > 0) continue;
      const after = withRoom[used] = find(withRoom, used + 1);
      runStarts[after] = runStarts[used];
      if (after !== end) continue;
      for (let s = find(outside, runStarts[end]); s < end; s = find(outside, s + 1)) {
        outside[s] = end;
      }
    }
    return -1;
  }

  /** Merges the two orders into the segments, all of them empty. */
  #cut(): void {
    const { lows, highs } = this, byLow = this.#byLow, byHigh = this.#byHigh, cuts = this.#cuts;
    sortBy(lows, byLow);
    sortBy(highs, byHigh);
    let last = -1;
    for (let i = 0, j = 0; j < byHigh.length;) {
      const opens = i < byLow.length && lows[byLow[i]] <= highs[byHigh[j]];
      const cut = opens ? lows[byLow[i]] : highs[byHigh[j]] + 1;
      if (last < 0 || cut > cuts[last]) {
        if (last >= 0) this.#room[last] = cut - cuts[last];
        cuts[++last] = cut;
        this.#nextWithRoom[last] = this.#nextOutside[last] = this.#runStarts[last] = last;
      }
      if (opens) this.#firsts[byLow[i++]] = last;
      else this.#ends[byHigh[j++]] = last;
    }
  }
}

function find(parents: Int32Array, node: number): number {
  while (parents[node] !== node) node = parents[node] = parents[parents[node]];
  return node;
}

function sortBy(keys: Float64Array, order: Int32Array): void {
  for (let i = 1; i < order.length; i++) {
    const item = order[i];
    let at = i;
    for (; at > 0 && keys[order[at - 1]] > keys[item]; at--) order[at] = order[at - 1];
    order[at] = item;
  }
}
