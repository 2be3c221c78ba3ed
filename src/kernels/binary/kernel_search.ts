/** A complete search of a binary network inside WebAssembly. */

import type { BinaryGraph } from "../../engine/binary_graph.ts";
import { wordsFor } from "../../engine/bits.ts";
import type { Domains } from "../../engine/domains.ts";
import { type BinaryWasm, binaryWasm } from "./wasm.ts";
import { layOutMatrices } from "./matrices.ts";
import { layOutRows, rowsSuit, rowWords } from "./rows.ts";
import { Shape } from "./shape.ts";
import { Strengths } from "./strengths.ts";

/** Choosing a variable takes time in the square of their number, and of their values'. */
const MAX_VARIABLES = 192;
export const MAX_VALUES = 1024;
/** A run takes about this many nanoseconds, by a guess from the shape: no clock may steer it. */
const RUN_NS = 1e6;
const LEAST_DECISIONS_PER_RUN = 64;
const OUTCOMES = ["paused", "solution", "exhausted"] as const;

export type KernelOutcome = typeof OUTCOMES[number];

/** Whether a `KernelSearch` can search these domains. It knows of no constraint outside the graph. */
export function kernelSearchFits(domains: Domains, graph: BinaryGraph): boolean {
  if (graph.ends.length === 0 || domains.count > MAX_VARIABLES) return false;
  for (let x = 0; x < domains.count; x++) {
    if (domains.isWide(x) || domains.capacity(x) > MAX_VALUES) return false;
  }
  return true;
}

/**
 * Whether a `KernelSearch` fits and should beat a search that learns weights and restarts: when there is
 * no structure to learn, as most relations differ and all are about equally tight.
 */
export function kernelSearchSuits(domains: Domains, graph: BinaryGraph): boolean {
  if (!kernelSearchFits(domains, graph) || 2 * graph.relations.length < graph.relationOf.length) {
    return false;
  }
  return new Strengths(graph).areEven;
}

/**
 * A whole search of a binary network inside Wasm, on a copy of the domains. A *subproblem* is the
 * bitsets of all domains, and means the same to the kernel searches of all threads.
 */
export class KernelSearch {
  readonly subproblemWords: number;
  /** The largest domain that is revised from. */
  readonly horizon: number;
  readonly #shape: Shape;
  readonly #wasm: BinaryWasm;
  readonly #bitsets: Int32Array;
  readonly #gift: Int32Array;
  readonly #decisionsPerRun: number;

  /** `kernelSearchFits` must hold. */
  constructor(domains: Domains, graph: BinaryGraph) {
    const { arena, count } = domains;
    const shape = this.#shape = new Shape(
      domains,
      graph,
      Array.from({ length: count }, (_, x) => x),
    );
    const wasm = this.#wasm = binaryWasm(arena);
    const strengths = new Strengths(graph);
    this.subproblemWords = shape.span;
    this.#bitsets = arena.block(shape.span);
    this.#gift = arena.block(shape.span);
    layOutMatrices(wasm, shape, this.#bitsets.byteOffset / 4);
    if (rowsSuit(shape)) layOutRows(wasm, shape);
    this.horizon = Math.min(strengths.horizon, shape.widest);
    this.#decisionsPerRun = Math.max(
      LEAST_DECISIONS_PER_RUN,
      Math.floor(RUN_NS / nanosecondsPerDecision(shape, this.horizon)),
    );
    const stateWords = wasm.openState(16 * Math.ceil(shape.span / 4), 4 * arena.allocate(20)) / 4;
    const levelWords = 4 + stateWords + 4 * Math.ceil(shape.widest / 4);
    wasm.openOrder(
      strengths.layOutWeights(domains),
      4 * arena.allocate(3 * (count + 16) + shape.widest),
    );
    wasm.openSearch(4 * arena.allocate((count + 1) * levelWords), 4 * levelWords);
  }

  /** The branches taken or given away, over all loads; so too the next two. */
  get decisions(): number {
    return this.#wasm.decisions.value;
  }

  get failures(): number {
    return this.#wasm.failures.value;
  }

  get solutions(): number {
    return this.#wasm.solutions.value;
  }

  /** Roughly the share of the latest load that is searched. It may be far out while it is small. */
  get progress(): number {
    return this.#wasm.progress();
  }

  /** Drops what is left to search, and starts on a subproblem or else on the current domains. */
  load(subproblem?: Int32Array): void {
    const { domains, start, span } = this.#shape;
    this.#bitsets.set(subproblem?.subarray(0, span) ?? domains.words.subarray(start, start + span));
    this.#wasm.startSearch(this.horizon);
  }

  /** Searches for about a millisecond. While `counting`, it does not stop at a solution. */
  run(counting: boolean): KernelOutcome {
    return OUTCOMES[this.#wasm.search(this.#decisionsPerRun, counting)];
  }

  /** The value of `x` in the solution at which `run` has just stopped. */
  valueOf(x: number): number {
    return this.#shape.domains.valueAt(x, this.#wasm.solutionIndex(x));
  }

  /** Gives away the shallowest branch not yet tried, as a subproblem. False if there is none. */
  split(into: Int32Array): boolean {
    if (this.#wasm.giveAway(this.#gift.byteOffset) === 0) return false;
    into.set(this.#gift);
    return true;
  }
}

/** Choosing reads a weight for each pair of variables, and revising a row for each value. */
function nanosecondsPerDecision(shape: Shape, horizon: number): number {
  const { scope: { length }, graph, widest } = shape;
  const perValue = rowsSuit(shape)
    ? 1.25 * rowWords(shape)
    : 14 * graph.ends.length / length * Math.ceil(wordsFor(widest) / 4);
  return 100 + length * length / 16 + horizon * perValue;
}
