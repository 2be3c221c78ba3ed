/** Explores a pure binary network inside the kernel. A piece is its domains, packed. */

import type { BinaryGraph } from "../../engine/binary_graph.ts";
import type { Domains } from "../../engine/domains.ts";
import { KernelSearch } from "../../kernels/binary/kernel_search.ts";
import type { Task } from "../../runtime/task.ts";
import type { Explorer } from "./explorer.ts";

export class KernelExplorer implements Explorer {
  readonly #search: KernelSearch;

  constructor(private readonly domains: Domains, graph: BinaryGraph) {
    this.#search = new KernelSearch(domains, graph);
  }

  /** Roughly the share of the piece that is searched. */
  get progress(): number {
    return this.#search.progress;
  }

  get decisions(): number {
    return this.#search.decisions;
  }

  get failures(): number {
    return this.#search.failures;
  }

  get solutions(): number {
    return this.#search.solutions;
  }

  *load(piece?: Int32Array): Task<void> {
    this.#search.load(piece);
    yield;
  }

  *next(sampling: boolean): Task<Int32Array | undefined> {
    // Every other call stops at a solution, which makes the sample.
    for (
      let counting = sampling && this.solutions > 0;;
      counting = sampling && !counting && this.solutions > 0
    ) {
      const stop = this.#search.run(counting);
      if (stop === "exhausted") return undefined;
      if (stop === "solution") {
        return new Int32Array(this.domains.count).map((_, x) => this.#search.valueOf(x));
      }
      yield;
    }
  }

  giveAway(): Int32Array | undefined {
    const piece = new Int32Array(this.#search.subproblemWords);
    return this.#search.split(piece) ? piece : undefined;
  }
}
