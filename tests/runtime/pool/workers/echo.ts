/** A worker for the pool's tests. */

import { Counters } from "../../../../src/runtime/pool/counters.ts";
import { serve, type WorkerContext } from "../../../../src/runtime/pool/serve.ts";
import { WorkerGroup } from "../../../../src/runtime/pool/worker_group.ts";

export interface Input {
  readonly cells?: BigInt64Array;
  readonly spin?: boolean;
  readonly commit?: boolean;
  readonly fail?: "fault" | "memory";
}

let served = 0;

/** Sends how many requests this worker has served. */
function echo(input: Input, context: WorkerContext<number>): Promise<void> {
  const { thread } = context;
  if (input.commit) context.commit();
  if (input.fail === "fault") throw new RangeError("out of luck");
  if (input.fail === "memory") new ArrayBuffer(2 ** 52);
  if (input.cells) {
    new Counters(["checks"], input.cells).publish(thread, { checks: 2 ** 40 + thread });
  }
  context.send(++served);
  context.run((function* () {
    while (input.spin) yield;
  })());
  return Promise.resolve();
}

/** A whole job, which gives what a helper of its own has sent. */
async function lead(input: Input): Promise<number[]> {
  const group = new WorkerGroup<Input, number>("echo");
  const heard: number[] = [];
  group.onMessage = (message) => heard.push(message);
  group.spawn(input);
  await group.join().finally(() => group.close());
  return heard;
}

serve({ echo: () => Promise.resolve(echo), lead: () => Promise.resolve(lead) });
