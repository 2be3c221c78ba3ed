/** Explores a pure binary network inside the kernel. A piece is its domains, packed. */

import type { BinaryGraph } from "../../engine/binary_graph.ts";
import type { Domains } from "../../engine/domains.ts";
import { KernelSearch } from "../../kernels/binary/kernel_search.ts";
import type { Task } from "../../runtime/task.ts";
import type { Explorer } from "./explorer.ts";

export class KernelExplorer implements Explorer {
  readonly #dive: KernelSearch;

  constructor(private readonly domains: Domains, graph: BinaryGraph) {
    this.#dive = new KernelSearch(domains, graph);
  }

  /** Roughly the share of the piece that is searched. */
  get progress(): number {
    return this.#dive.progress;
  }

  get decisions(): number {
    return this.#dive.decisions;
  }

  get failures(): number {
    return this.#dive.failures;
  }

  get solutions(): number {
    return this.#dive.solutions;
  }

  *load(piece?: Int32Array): Task<void> {
    this.#dive.load(piece);
    yield;
  }

  *next(sampling: boolean): Task<Int32Array | undefined> {
    // Every other call stops at a solution, which makes the sample.
    for (
      let counting = sampling && this.solutions > 0;;
      counting = sampling && !counting && this.solutions > 0
    ) {
      const stop = this.#dive.run(counting);
      if (stop === "exhausted") return undefined;
      if (stop === "solution") {
        return new Int32Array(this.domains.count).map((_, x) => this.#dive.valueOf(x));
      }
      yield;
    }
  }

  giveAway(): Int32Array | undefined {
    const piece = new Int32Array(this.#dive.subproblemWords);
    return this.#dive.split(piece) ? piece : undefined;
  }
}
