/** Who reads each node, in flat arrays. Nodes on which no output depends are left unwired. */

import type { Task } from "../../../runtime/task.ts";
import type { Histogram, Node } from "./node.ts";

const NODES_PER_STEP = 4096;

export class Wires {
  /** Wire `w`, from `starts[n]` to `starts[n + 1]`, adds `coeffs[w]` times `n` to `targets[w]`. */
  readonly starts: Int32Array;
  targets: Int32Array = new Int32Array();
  coeffs: Float64Array = new Float64Array();
  /** The same for the histograms of which `n` is a member. */
  readonly rowStarts: Int32Array;
  origins: Float64Array = new Float64Array();
  sizes: Float64Array = new Float64Array();
  /** Each node is deeper than those that it reads. */
  readonly depths: Int32Array;
  depth: number = 0;

  static *of(nodes: readonly Node[], outputs: readonly number[]): Task<Wires> {
    const wires = new Wires(nodes.length);
    const { starts, rowStarts } = wires;
    const needed = new Uint8Array(nodes.length);
    const histograms = new Set<Histogram>();
    for (const node of outputs) needed[node] = 1;
    for (let node = nodes.length - 1; node >= 0; node--) {
      if (needed[node] === 0) continue;
      const { input, histogram } = nodes[node];
      for (const source of input.nodes) starts[source + 2] += needed[source] = 1;
      if (!histogram || histograms.has(histogram)) continue;
      histograms.add(histogram);
      for (const member of histogram.members) rowStarts[member + 2] += needed[member] = 1;
    }
    wires.#allocate();
    for (let node = 0; node < nodes.length; node++) {
      if (needed[node] === 1) wires.#connect(node, nodes[node]);
      wires.#place(node, nodes);
      if (node % NODES_PER_STEP === 0) yield;
    }
    for (const { members, sizes, origin } of histograms) {
      members.forEach((member, i) => {
        wires.origins[rowStarts[member + 1]] = origin;
        wires.sizes[rowStarts[member + 1]++] = sizes[i];
      });
    }
    return wires;
  }

  private constructor(count: number) {
    this.starts = new Int32Array(count + 2);
    this.rowStarts = new Int32Array(count + 2);
    this.depths = new Int32Array(count);
  }

  /** Turns the counts, which stand two places late, into cursors that stand one place late. */
  #allocate(): void {
    const { starts, rowStarts } = this;
    for (let i = 1; i < starts.length; i++) {
      starts[i] += starts[i - 1];
      rowStarts[i] += rowStarts[i - 1];
    }
    this.targets = new Int32Array(starts.at(-1)!);
    this.coeffs = new Float64Array(starts.at(-1)!);
    this.origins = new Float64Array(rowStarts.at(-1)!);
    this.sizes = new Float64Array(rowStarts.at(-1)!);
  }

  #connect(node: number, { input }: Node): void {
    input.nodes.forEach((source, i) => {
      this.targets[this.starts[source + 1]] = node;
      this.coeffs[this.starts[source + 1]++] = input.coeffs[i];
    });
  }

  #place(node: number, nodes: readonly Node[]): void {
    const { depths } = this;
    const { input, histogram } = nodes[node];
    depths[node] = histogram && histogram === nodes[node - 1]?.histogram
      ? depths[node - 1]
      : (histogram?.members ?? input.nodes).reduce((most, x) => Math.max(most, depths[x] + 1), 0);
    this.depth = Math.max(this.depth, depths[node]);
  }
}
