import { Counters } from "../../../../src/runtime/pool/counters.ts";
import { serve } from "../../../../src/runtime/pool/serve.ts";

serve<{ cells: BigInt64Array; fail?: boolean; spin?: boolean }, number>(async (input, shift) => {
  await Promise.resolve();
  if (input.fail) throw new RangeError("out of luck");
  new Counters(["checks"], input.cells).publish(shift.thread, { checks: 2 ** 40 + shift.thread });
  shift.send(shift.thread);
  shift.run((function* () {
    while (input.spin) yield;
  })());
});
