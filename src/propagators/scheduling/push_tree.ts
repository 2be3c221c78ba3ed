/** Who pushed whom in one run of Bellman and Ford's algorithm, for Tarjan's subtree disassembly. */

export const NO_ARC = -1;
/** As a depth: the node is in no tree. */
const OUTSIDE = 0;
/** As a depth: an ancestor of the node was pushed again, so the node will be too. */
const STALE = -1;

/**
 * A forest in which a node's parent is the node that last raised its bound. A push from a
 * descendant closes a cycle. Each tree is a ring in preorder, so a subtree is a stretch of it.
 */
export class PushTree {
  /** The arc from each node's parent, or `NO_ARC` at a root. */
  readonly arcs: Int32Array;
  readonly #depths: Int32Array;
  readonly #next: Int32Array;
  readonly #previous: Int32Array;
  readonly #members: Int32Array;
  #size: number = 0;

  constructor(nodes: number) {
    this.arcs = new Int32Array(nodes);
    this.#depths = new Int32Array(nodes);
    this.#next = new Int32Array(nodes);
    this.#previous = new Int32Array(nodes);
    this.#members = new Int32Array(nodes);
  }

  clear(): void {
    while (this.#size > 0) this.#depths[this.#members[--this.#size]] = OUTSIDE;
  }

  /** Whether to wait with the node's arcs, since its bound is about to rise again. */
  isStale(node: number): boolean {
    return this.#depths[node] === STALE;
  }

  forEachStale(visit: (node: number) => void): void {
    for (let k = 0; k < this.#size; k++) {
      if (this.isStale(this.#members[k])) visit(this.#members[k]);
    }
  }

  /**
   * Takes a node out, since its bound is about to rise, and marks its descendants as stale. Returns
   * whether `pusher` is one of them. Their arcs stay readable.
   */
  uproot(node: number, pusher: number): boolean {
    const depths = this.#depths, next = this.#next;
    const depth = depths[node];
    if (depth <= OUTSIDE) return false;
    let found = false;
    let after = next[node];
    for (; depths[after] > depth; after = next[after]) {
      depths[after] = STALE;
      if (after === pusher) found = true;
    }
    next[this.#previous[after] = this.#previous[node]] = after;
    depths[node] = STALE;
    return found;
  }

  /** Makes a root of a node that is in no tree. */
  plant(node: number): void {
    this.#enter(node, 1, NO_ARC);
    this.#next[node] = this.#previous[node] = node;
  }

  /** Puts a node that is in no tree under one that is not stale. */
  attach(node: number, parent: number, arc: number): void {
    if (this.#depths[parent] === OUTSIDE) this.plant(parent);
    this.#enter(node, this.#depths[parent] + 1, arc);
    const after = this.#next[node] = this.#next[parent];
    this.#previous[node] = parent;
    this.#next[parent] = this.#previous[after] = node;
  }

  #enter(node: number, depth: number, arc: number): void {
    if (this.#depths[node] === OUTSIDE) this.#members[this.#size++] = node;
    this.#depths[node] = depth;
    this.arcs[node] = arc;
  }
}
