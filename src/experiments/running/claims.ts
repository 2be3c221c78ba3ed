/** The shared record of which runs are wanted, and which a worker has taken. */

import type { Grid } from "../plan/grid.ts";

/** In shared memory: which runs are left to do, and how far the workers have come with them. */
export interface Ledger {
  /** One bit for each run. */
  readonly wanted: Uint8Array;
  /** For each instance, how many of its runs are claimed; then, how many instances are. */
  readonly cursors: Int32Array;
}

export function newLedger(grid: Grid): Ledger {
  return {
    wanted: new Uint8Array(new SharedArrayBuffer(Math.ceil(grid.runs / 8))),
    cursors: new Int32Array(new SharedArrayBuffer(4 * (grid.instances + 1))),
  };
}

export function isWanted({ wanted }: Ledger, run: number): boolean {
  return (wanted[run >>> 3] >> (run & 7) & 1) === 1;
}

export function setWanted({ wanted }: Ledger, run: number, value: boolean): void {
  if (value) wanted[run >>> 3] |= 1 << (run & 7);
  else wanted[run >>> 3] &= ~(1 << (run & 7));
}

/**
 * The runs that this worker wins. It takes whole instances, so that each is generated once. When
 * none is left it helps with those that others have begun, so that no core idles.
 */
export function* claims(grid: Grid, ledger: Ledger): Generator<number> {
  const { instances, width } = grid;
  const { cursors } = ledger;
  function* runsOf(instance: number): Generator<number> {
    while (Atomics.load(cursors, instance) < width) {
      const turn = Atomics.add(cursors, instance, 1);
      // Whichever configuration goes first finds the caches cold, so each has its turn at that.
      const run = instance * width + (instance + turn) % width;
      if (turn < width && isWanted(ledger, run)) yield run;
    }
  }
  const stride = BigInt(strideFor(instances));
  for (let turn; (turn = Atomics.add(cursors, instances, 1)) < instances;) {
    yield* runsOf(Number(BigInt(turn) * stride % BigInt(instances)));
  }
  for (let instance = 0; instance < instances; instance++) yield* runsOf(instance);
}

/**
 * A step that visits every instance once, and spreads the visits evenly. Hard instances lie
 * together in a plan: in its order, the time left and an early report would both mislead.
 */
function strideFor(count: number): number {
  const divisor = (a: number, b: number): number => b === 0 ? a : divisor(b, a % b);
  let stride = Math.ceil(0.618 * count);
  while (divisor(stride, count) !== 1) stride++;
  return stride;
}
