/** Makes sure that workers take part in a job, however late they start. */

import { assert } from "@std/assert";
import { Counters } from "../../src/runtime/pool/counters.ts";
import { WorkerGroup } from "../../src/runtime/pool/worker_group.ts";
import { Pacer, type Task } from "../../src/runtime/task.ts";

/** How long the calling thread rests after each step, while it waits for a worker. */
const REST_MS = 10;
const MAX_RESTS = 3000;

/**
 * Runs a job, and fails unless a worker adds to the counter `name` among `names`. From the first
 * request for a worker until then, the calling thread only crawls, so that work is left for it.
 */
export async function withHelp<Name extends string, Result>(
  names: readonly Name[],
  name: NoInfer<Name>,
  job: () => Promise<Result>,
): Promise<Result> {
  const [{ spawn }, { run }] = [WorkerGroup.prototype, Pacer.prototype];
  let workers: Counters<Name> | undefined;
  let isOnItsWay = (): boolean => false;
  let rests = 0;
  const hasHelp = (): boolean => workers !== undefined && workers.total(name) > 0;

  function* crawling<Value>(task: Task<Value>): Task<Value> {
    try {
      for (;;) {
        const step = task.next();
        if (step.done) return step.value;
        yield step.value;
        if (hasHelp() || !isOnItsWay() || rests++ >= MAX_RESTS) continue;
        yield new Promise((resolve) => setTimeout(resolve, REST_MS));
      }
    } finally {
      task.return(undefined as Value);
    }
  }

  WorkerGroup.prototype.spawn = function (input: { counters: BigInt64Array }): void {
    const callersCells = new Counters(names, 1).cells.length;
    workers = new Counters(names, input.counters.subarray(callersCells));
    isOnItsWay = () => this.working > 0;
    spawn.call(this, input);
  };
  Pacer.prototype.run = function <Value>(task: Task<Value>): Promise<Value | undefined> {
    return (run<Value>).call(this, crawling(task));
  };
  try {
    const result = await job();
    assert(hasHelp(), `no worker counted any ${name}`);
    return result;
  } finally {
    WorkerGroup.prototype.spawn = spawn;
    Pacer.prototype.run = run;
  }
}
