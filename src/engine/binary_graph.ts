/**
 * A relation between the value indices of two variables, as bit matrices in the arena. Row `a` of
 * `forward` is the bitset of the supports of `a`, and is `wordsFor(columns)` words long.
 * `backward` is the transpose.
 */
export interface Relation {
  readonly rows: number;
  readonly columns: number;
  readonly forward: number;
  readonly backward: number;
  /** How many pairs it allows. */
  readonly allowed: number;
}

/**
 * The binary constraints of a network, normalised: at most one edge joins two variables, and equal
 * relations are stored once. Edges are in the order in which their pairs were first stated.
 */
export interface BinaryGraph {
  /** Edge `e` joins `x = ends[2e]`, which has the rows, to `y = ends[2e + 1]`, and `x < y`. */
  readonly ends: Int32Array;
  /** For each edge, its position in `relations`. */
  readonly relationOf: Int32Array;
  readonly relations: readonly Relation[];
}

/** The scope of each edge. */
export function* edgeScopes({ ends }: BinaryGraph): Iterable<readonly number[]> {
  for (let i = 0; i < ends.length; i += 2) yield [ends[i], ends[i + 1]];
}
