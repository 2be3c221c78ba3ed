/** Sets up and drives the kernel that runs 128 singleton tests at once. */

import type { BinaryGraph } from "../../engine/binary_graph.ts";
import { wordsFor } from "../../engine/bits.ts";
import { type Domains, RECORD_SHIFT, SIZE } from "../../engine/domains.ts";
import type { Ranges } from "../../model/ranges.ts";
import { LANES_WASM } from "./generated.ts";
import {
  FAILED,
  LANES,
  MAX_CROWD,
  SIDE_BYTES,
  SLOT_BYTES,
  TESTS,
  UNDECIDED,
  VARIABLE_BYTES,
} from "./layout.ts";
import type { FrozenProgram } from "./program.ts";
import { instantiate } from "../loader.ts";

const REPORT_WORDS = TESTS + 2 * LANES * MAX_CROWD;
/** About how many masks are handled between two pauses. */
const MASKS_PER_STEP = 1 << 17;

/** What the kernel holds of a network. */
export interface LaneNetwork {
  /** The values that have masks, perhaps fewer than the root's. All indices are theirs. */
  readonly domains: Domains;
  /** What they were made from, unless they are the root's. */
  readonly renumbered: readonly Ranges[] | undefined;
  readonly binary: BinaryGraph;
  /** The other constraints, if there are any. */
  readonly program: FrozenProgram | undefined;
  /** How many edges each variable is in. */
  readonly degrees: Int32Array;
  /** How many masks each variable gets: its capacity, or 0 if the kernel never looks at it. */
  readonly capacities: Int32Array;
  /** 1 for a variable of a constraint that is not held. A lane that narrows it is given up. */
  readonly foreign: Uint8Array;
}

/** mod.ts, batch.ts and losses.ts in assembly/ document these. */
interface Exports {
  setUp(block: number, count: number, relations: number, capacity: number, slots: number): number;
  addVariable(
    x: number,
    capacity: number,
    degree: number,
    watches: number,
    root: number,
    values: number,
    places: number,
    stamps: number,
    foreign: number,
  ): void;
  addSide(side: number, matrix: number, rows: number, rowBytes: number): void;
  addEdge(x: number, y: number, relation: number): void;
  addProgram(start: number, bytes: number): void;
  isImplied(x: number, count: number): number;
  follow(count: number, sizes: number, stride: number): void;
  offer(x: number, from: number, epoch: number, listed: number, limit: number): number;
  launch(count: number): void;
  propagate(limit: number): number;
  workDone(): number;
  abandon(): void;
  vouch(count: number, epoch: number): number;
  listLosses(list: number, from: number, to: number, count: number): number;
  siftLosses(list: number, from: number, to: number, length: number): number;
}

/**
 * Runs singleton tests in 128 lanes, on copies of arc-consistent domains, which it never writes.
 * A batch is `offer` until enough tests are listed, then `launch`, `propagate` and `vouch`.
 */
export class Lanes {
  /** For each test a variable that has masks, and an index. Test `t` runs in lane `t % LANES`. */
  readonly tests: Int32Array;
  readonly #kernel: Exports;
  readonly #report: Int32Array;

  /** `stampsAt(x)` is the address of a word for each value: the epoch of its last passed test. */
  constructor(
    private readonly root: Domains,
    network: LaneNetwork,
    stampsAt: (x: number) => number,
  ) {
    const { binary: { ends, relationOf, relations }, program, degrees, capacities } = network;
    const { arena, count } = root;
    const kernel = this.#kernel = instantiate<Exports>(LANES_WASM, arena.memory);
    const widest = capacities.reduce((a, b) => Math.max(a, b), 0);
    const block = 4 * arena.allocate(Math.ceil(bytesNeeded(network, widest) / 4));
    const report = kernel.setUp(block, count, relations.length, widest, program?.slots ?? 0);
    this.#report = arena.view(report >>> 2, REPORT_WORDS);
    this.tests = this.#report.subarray(TESTS);
    for (let x = 0; x < count; x++) {
      const watches = program?.watches[x] ?? 0, values = program?.values[x] ?? 0;
      const bits = 4 * root.bitsAt(x), places = placesOf(x, network.domains, root);
      const stamps = 4 * stampsAt(x), foreign = network.foreign[x];
      kernel.addVariable(
        x,
        capacities[x],
        degrees[x],
        watches,
        bits,
        values,
        places,
        stamps,
        foreign,
      );
    }
    relations.forEach(({ rows, columns, forward, backward }, r) => {
      kernel.addSide(2 * r, 4 * forward, rows, 4 * wordsFor(columns));
      kernel.addSide(2 * r + 1, 4 * backward, columns, 4 * wordsFor(rows));
    });
    for (let e = 0; e < relationOf.length; e++) {
      kernel.addEdge(ends[2 * e], ends[2 * e + 1], relationOf[e]);
    }
    if (!program) return;
    const words = arena.block(program.words.length);
    words.set(program.words);
    kernel.addProgram(words.byteOffset, words.byteLength);
  }

  /**
   * Whether any test of some neighbour, among the first `count` variables, fixes `x`. Ask once for
   * each variable: a neighbour that was itself found implied does not count.
   */
  isImplied(x: number, count: number): boolean {
    return this.#kernel.isImplied(x, count) === 1;
  }

  /** Takes in what the domains have lost. Call it before the first batch, and between batches. */
  follow(): void {
    const { count, records } = this.root;
    this.#kernel.follow(count, records.byteOffset + 4 * SIZE, 4 << RECORD_SHIFT);
  }

  /**
   * Lists the values of `x`, from index `from` on, whose stamp is older than `epoch`, as the tests
   * from `listed` up to `limit`. Returns the new number of tests.
   */
  offer(x: number, from: number, epoch: number, listed: number, limit: number): number {
    return this.#kernel.offer(x, from, epoch, listed, limit);
  }

  /** As `offer`, whatever the stamps. */
  offerAll(x: number, from: number, listed: number, limit: number): number {
    return this.#kernel.offer(x, from, Infinity, listed, limit);
  }

  /** Fills the lanes with the domains, and fixes the values of the first `count` tests. */
  launch(count: number): void {
    this.#kernel.launch(count);
  }

  /** Takes a step, and returns whether the batch has ended. */
  propagate(): boolean {
    return this.#kernel.propagate(MASKS_PER_STEP) === 1;
  }

  /** Roughly how many masks the batch has handled. */
  get work(): number {
    return this.#kernel.workDone();
  }

  /** Gives up every lane that has not failed. `propagate` must still end the batch. */
  abandon(): void {
    this.#kernel.abandon();
  }

  /**
   * Stamps the values of the first `count` variables that are alone in a surviving lane. Returns how
   * many of them had an older stamp.
   */
  vouch(count: number, epoch: number): number {
    return this.#kernel.vouch(count, epoch);
  }

  /**
   * Writes into a block of the arena, as pairs of a variable and an index, the values of the first
   * `count` variables that all surviving lanes from `from` up to `to` have lost. Returns how many
   * there are, or -1 if none of those lanes survived.
   */
  listLosses(list: Int32Array, from: number, to: number, count: number): number {
    return this.#kernel.listLosses(list.byteOffset, from, to, count);
  }

  /** Keeps, of such a list, what the surviving lanes of a range have lost too. Returns how many. */
  siftLosses(list: Int32Array, from: number, to: number, length: number): number {
    return this.#kernel.siftLosses(list.byteOffset, from, to, length);
  }

  /** The lanes from `32 * word` on that met a contradiction, as bits. */
  failed(word: number): number {
    return this.#report[FAILED + word];
  }

  /** The same for the lanes that were given up. */
  undecided(word: number): number {
    return this.#report[UNDECIDED + word];
  }
}

/** The address of the index at the root of each value of `x`, or 0 if that is its own. */
function placesOf(x: number, domains: Domains, root: Domains): number {
  if (domains.capacity(x) === root.capacity(x)) return 0;
  const places = root.arena.block(domains.capacity(x));
  for (let i = 0; i < places.length; i++) places[i] = root.indexOf(x, domains.valueAt(x, i));
  return places.byteOffset;
}

/** An upper bound on what the kernel's set-up cuts from its block, padding included. */
function bytesNeeded({ binary, program, capacities }: LaneNetwork, widest: number): number {
  let bytes = 4 * REPORT_WORDS + 8192 + 132 * widest + 8 * binary.ends.length;
  for (let x = 0; x < capacities.length; x++) {
    bytes += VARIABLE_BYTES + 32 + 16 * capacities[x] + 4 * (program?.watches[x] ?? 0);
  }
  for (const { rows, columns } of binary.relations) {
    bytes += 2 * SIDE_BYTES + 32 + 8 * (rows + columns);
  }
  return bytes + (program ? SLOT_BYTES * program.slots + program.matchingBytes : 0);
}
