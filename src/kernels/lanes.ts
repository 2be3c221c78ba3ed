import type { BinaryGraph } from "../core/binary_graph.ts";
import { wordsFor } from "../core/bits.ts";
import { type Domains, RECORD_SHIFT, SIZE } from "../core/domains.ts";
import type { Ranges } from "../model/ranges.ts";
import { LANES_WASM } from "./generated/lanes.ts";
import { Cells, type LaneDistinct, type LaneTable } from "./lanes_cells.ts";
import { instantiate } from "./loader.ts";

export const LANES = 128;
/** The word of the report at which each part starts. */
const FAILED = 0;
const UNDECIDED = 4;
const TESTS = 8;
const REPORT_WORDS = TESTS + 2 * LANES;
/** About how many masks are handled between two pauses. */
const MASKS_PER_STEP = 1 << 17;

/** What the kernel holds of a network. */
export interface LaneNetwork {
  /** The initial domains. Equal ones are one object. */
  readonly initial: readonly Ranges[];
  readonly binary: BinaryGraph;
  readonly tables: readonly LaneTable[];
  readonly distincts: readonly LaneDistinct[];
  /** How many edges each variable is in. */
  readonly degrees: Int32Array;
  /** How many masks each variable gets: its capacity, or 0 if the kernel never looks at it. */
  readonly capacities: Int32Array;
  /** 1 for a variable of some other constraint. A lane that narrows it is given up. */
  readonly foreign: Uint8Array;
}

/** assembly/lanes.ts documents these. */
interface Exports {
  setUp(block: number, count: number, relations: number, capacity: number, slots: number): void;
  addVariable(
    x: number,
    capacity: number,
    degree: number,
    root: number,
    marks: number,
    foreign: number,
  ): void;
  addSide(side: number, matrix: number, rows: number, rowBytes: number): void;
  addEdge(x: number, y: number, relation: number): void;
  addTable(arity: number, cells: number, cellCount: number, values: number): number;
  addColumn(table: number, x: number, slots: number): void;
  follow(count: number, sizes: number, stride: number): void;
  isImplied(x: number): number;
  restart(): void;
  offer(x: number, epoch: number): number;
  propagate(limit: number): number;
  vouch(epoch: number): void;
}

/**
 * Runs 128 singleton tests at once, on copies of arc-consistent domains, which it never writes.
 * A batch is `restart`, `offer` until the lanes are full, `propagate` and `vouch`.
 */
export class Lanes {
  readonly #kernel: Exports;
  readonly #report: Int32Array;

  /** `marksAt(x)` is the address of a word for each value: the epoch of its last passed test. */
  constructor(
    private readonly domains: Domains,
    network: LaneNetwork,
    marksAt: (x: number) => number,
  ) {
    const { binary: { ends, relationOf, relations }, degrees, capacities, foreign } = network;
    const kernel = this.#kernel = instantiate<Exports>(LANES_WASM, domains.arena);
    const cells = new Cells(domains, network.initial);
    const tables = network.tables.map((table) => cells.ofTable(table));
    const distincts = network.distincts.map((distinct) => cells.ofDistinct(distinct));
    const widest = capacities.reduce((a, b) => Math.max(a, b), 0);
    const block = domains.arena.allocate(wordsNeeded(network, widest, cells.slots));
    this.#report = domains.arena.view(block, REPORT_WORDS);
    kernel.setUp(4 * block, domains.count, relations.length, widest, cells.slots);
    for (let x = 0; x < domains.count; x++) {
      const root = 4 * domains.bitsAt(x);
      kernel.addVariable(x, capacities[x], degrees[x], root, 4 * marksAt(x), foreign[x]);
    }
    relations.forEach(({ rows, columns, forward, backward }, r) => {
      kernel.addSide(2 * r, 4 * forward, rows, 4 * wordsFor(columns));
      kernel.addSide(2 * r + 1, 4 * backward, columns, 4 * wordsFor(rows));
    });
    for (let e = 0; e < relationOf.length; e++) {
      kernel.addEdge(ends[2 * e], ends[2 * e + 1], relationOf[e]);
    }
    network.tables.forEach(({ scope }, i) => {
      const table = kernel.addTable(scope.length, tables[i].byteOffset, tables[i].length, 0);
      for (const x of scope) kernel.addColumn(table, x, 0);
    });
    network.distincts.forEach(({ list }, i) => {
      const table = kernel.addTable(list.length, 0, 0, distincts[i].values);
      list.forEach((x, p) => kernel.addColumn(table, x, distincts[i].columns[p].byteOffset));
    });
  }

  /**
   * Whether any test of some neighbour fixes `x`, and so vouches for a value of it. Ask once for
   * each variable: a neighbour that was itself found implied does not count.
   */
  isImplied(x: number): boolean {
    return this.#kernel.isImplied(x) === 1;
  }

  /** Takes in what the domains have lost. Call it before the first batch, and between batches. */
  follow(): void {
    const { count, records } = this.domains;
    this.#kernel.follow(count, records.byteOffset + 4 * SIZE, 4 << RECORD_SHIFT);
  }

  /** Fills every lane with the domains. */
  restart(): void {
    this.#kernel.restart();
  }

  /**
   * Fixes in a lane of its own each value of `x` whose mark is older than `epoch`. Returns twice
   * their number, plus 1 if the lanes ran out first.
   */
  offer(x: number, epoch: number): number {
    return this.#kernel.offer(x, epoch);
  }

  /** Returns roughly how many masks the batch took, or -1 if it must be called again. */
  propagate(): number {
    return this.#kernel.propagate(MASKS_PER_STEP);
  }

  /** Marks the values that are alone in a surviving lane. */
  vouch(epoch: number): void {
    this.#kernel.vouch(epoch);
  }

  /** The lanes from `32 * word` on whose value failed, as bits. */
  failed(word: number): number {
    return this.#report[FAILED + word];
  }

  /** The same for the lanes that narrowed a foreign variable. */
  undecided(word: number): number {
    return this.#report[UNDECIDED + word];
  }

  /** The variable that the lane tests. */
  variableIn(lane: number): number {
    return this.#report[TESTS + 2 * lane];
  }

  /** The index of the value that the lane tests. */
  indexIn(lane: number): number {
    return this.#report[TESTS + 2 * lane + 1];
  }
}

/** An upper bound on what the kernel's set-up cuts from its block, padding included. */
function wordsNeeded(network: LaneNetwork, widest: number, slots: number): number {
  const { binary: { ends, relations }, capacities, tables, distincts } = network;
  let words = REPORT_WORDS + 1024 + 29 * widest + 8 * slots + 2 * ends.length;
  for (let x = 0; x < capacities.length; x++) words += 28 + 4 * capacities[x];
  for (const { rows, columns } of relations) words += 24 + 2 * (rows + columns);
  for (const { scope } of tables) words += 12 + 24 * scope.length;
  for (const { list } of distincts) for (const x of list) words += 36 + 8 * capacities[x];
  return words;
}
