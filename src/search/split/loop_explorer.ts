import type { Literal } from "../../core/literal.ts";
import type { Task } from "../../runtime/task.ts";
import { fromWords, toWords } from "../literal_words.ts";
import type { Search } from "../search.ts";
import type { Explorer } from "./explorer.ts";

/** A sample holds this many first solutions, and then one in this many. */
const SAMPLE = 256;

/** Explores with the search loop. A piece is the literals that lead to it. */
export class LoopExplorer implements Explorer {
  solutions: number = 0;
  #premises: readonly Literal[] | undefined;
  #alive: boolean = false;

  /** `onLoad` is called at the root of each piece. */
  constructor(private readonly search: Search, private readonly onLoad?: () => void) {}

  get decisions(): number {
    return this.search.decisions;
  }

  get failures(): number {
    return this.search.failures;
  }

  *load(piece: Int32Array = new Int32Array()): Task<void> {
    this.search.reset();
    if (this.#premises) this.search.network.store.trail.pop();
    this.#premises = fromWords(piece);
    this.#alive = yield* this.search.assume(this.#premises);
    if (this.#alive) this.onLoad?.();
  }

  *next(sampling: boolean): Task<Int32Array | undefined> {
    while (this.#alive && (yield* this.search.run()) === "solution") {
      const number = this.solutions++;
      if (!sampling || number < SAMPLE || number % SAMPLE === 0) return this.search.values();
    }
    return undefined;
  }

  giveAway(): Int32Array | undefined {
    const path = this.search.branch.giveAway();
    return path && toWords([...this.#premises!, ...path]);
  }
}
