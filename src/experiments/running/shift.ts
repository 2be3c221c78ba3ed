/** What one worker of a sweep does. */

import { reusingArena } from "../../engine/arena.ts";
import { constraintCount, tupleCount } from "../../generators/spec.ts";
import { Counters } from "../../runtime/pool/counters.ts";
import type { WorkerContext } from "../../runtime/pool/serve.ts";
import { nextTurn } from "../../runtime/platform.ts";
import { contradictionsIn } from "../analysis/contradictions.ts";
import { Grid } from "../plan/grid.ts";
import type { Run } from "../plan/plan.ts";
import { linesOf } from "../results/cells.ts";
import { hasFailed, type Row } from "../results/row.ts";
import { attempt } from "./attempt.ts";
import { claims } from "./claims.ts";
import { rowOf } from "./run_row.ts";
import type { Sandbox } from "./sandbox.ts";
import { type Assignment, type Delivery, TALLIES } from "./assignment.ts";

/** How long a row may wait for others to be sent with, and the stop flag to be seen. */
const TICK_MS = 50;
/** The most tuples, over all constraints, of an instance that runs on the worker's own thread. */
const SMALL_TUPLES = 1e6;
const SMALL_VALUES = 1e4;

/** Does runs until none is left, and sends their rows. */
export async function workShift(
  assignment: Assignment,
  context: WorkerContext<Delivery>,
): Promise<void> {
  const { plan, ledger, cells } = assignment;
  context.commit();
  const grid = new Grid(plan);
  const counters = new Counters(TALLIES, cells);
  const tallies = { done: 0, unfinished: 0, failed: 0 };
  const rows: Row[] = [];
  const unsettled: Row[] = [];
  /** The rows so far of the instance in hand. */
  const fellows: Row[] = [];
  let inHand = -1;
  let controller = new AbortController();
  let sandbox: Sandbox | undefined;
  let tickedAt = performance.now();

  function tick(): void {
    tickedAt = performance.now();
    if (context.stopped()) controller.abort();
    if (rows.length + unsettled.length > 0) {
      context.send({
        lines: rows.length > 0 ? linesOf(rows.splice(0)) : "",
        unsettled: unsettled.splice(0),
      });
    }
    counters.publish(context.thread - 1, tallies);
  }

  const timer = setInterval(tick, TICK_MS);
  try {
    for (const number of claims(grid, ledger)) {
      const configuration = plan.configurations[number % grid.width];
      const instance = Math.floor(number / grid.width);
      const { source, sample } = grid.subject(instance);
      const run = { source, sample, configuration };
      controller = new AbortController();
      if (!isSafe(run)) sandbox ??= new (await import("./sandbox.ts")).Sandbox();
      const measures = isSafe(run)
        ? await reusingArena(() => attempt(run, controller))
        : await sandbox!.attempt(run, controller.signal);
      // A signal to the whole job, as Slurm sends one, may reach the run before it stops the sweep.
      if (measures.message?.startsWith("ended by")) await new Promise((go) => setTimeout(go, 500));
      if (context.stopped()) break;
      const row = rowOf(run, measures);
      rows.push(row);
      tallies.done++;
      if (hasFailed(row)) tallies.failed++;
      else if (!row.complete) tallies.unfinished++;
      if (instance !== inHand) unsettled.push(...fellows.splice(0));
      inHand = instance;
      if (fellows.push(row) === grid.width && agree(fellows)) fellows.length = 0;
      // Short runs never pause, and so leave the timer and the garbage collector no turn.
      if (performance.now() - tickedAt > TICK_MS) {
        tick();
        await nextTurn();
      }
    }
  } finally {
    clearInterval(timer);
    sandbox?.close();
    unsettled.push(...fellows);
    tick();
  }
}

function agree(rows: Row[]): boolean {
  return contradictionsIn({ cases: [{ about: rows[0], rows }] }).length === 0;
}

/** Whether a run is known to be too small to exhaust memory, or to be long deaf to its time-out. */
function isSafe({ source: { spec }, configuration }: Run): boolean {
  const { command, threads, measureMemory } = configuration;
  if (!spec || command === "external" || threads > 1 || measureMemory) return false;
  const constraints = spec.family === "domino" ? spec.n : constraintCount(spec);
  const tuples = constraints * tupleCount(spec.d, spec.arity ?? 2);
  return tuples <= SMALL_TUPLES && spec.n * spec.d <= SMALL_VALUES;
}
