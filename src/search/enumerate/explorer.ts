/** A search without restarts that can take up, and give away, pieces of its tree. */

import type { Task } from "../../runtime/task.ts";

export interface Explorer {
  readonly decisions: number;
  readonly failures: number;
  /** The solutions met so far, reported or not. */
  readonly solutions: number;
  /** Takes up a piece, or the whole tree. The previous piece must be exhausted. */
  load(piece?: Int32Array): Task<void>;
  /**
   * Goes on to a solution and returns its values, or exhausts the piece. With `sampling` it reports
   * only some of the solutions, the first among them.
   */
  next(sampling: boolean): Task<Int32Array | undefined>;
  /** Gives up the shallowest part of the piece that is not begun, if there is one. */
  giveAway(): Int32Array | undefined;
}
