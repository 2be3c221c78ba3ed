/** The arcs that await revision, by number. It is a set: each order says which comes out next. */
export interface ArcQueue {
  /** Adds an arc if `wanted` is 1, and not if it is 0: a number, so that no branch is needed. */
  add(arc: number, wanted: number): void;
  /** Takes an arc out of turn, at most once after each `take`. Returns whether it was there. */
  remove(arc: number): boolean;
  /** Takes the next arc, or `NONE`. */
  take(): number;
  clear(): void;
  /** Called when a propagation starts, and whenever `x` has lost values. */
  onStart?(): void;
  onShrink?(x: number): void;
}
