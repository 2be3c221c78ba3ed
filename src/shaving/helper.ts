import type { FlatModel } from "../compile/flat_model.ts";
import { buildNetwork } from "../compile/network.ts";
import { Counters } from "../runtime/pool/counters.ts";
import type { Shift } from "../runtime/pool/serve.ts";
import { postponeTurns } from "../runtime/platform.ts";
import type { ShaveSettings } from "../runtime/settings.ts";
import { Ledger, type LedgerAddresses } from "./ledger.ts";
import { Levels } from "./levels.ts";
import { until } from "./until.ts";

/** What each worker counts. */
export const COUNTS = ["tests", "solutions", "checks", "validityChecks"] as const;

/** What a worker needs to join a shaving. */
export interface HelperInput {
  readonly flatModel: FlatModel;
  readonly settings: ShaveSettings;
  readonly addresses: LedgerAddresses;
  readonly counters: BigInt64Array;
}

/** A worker's side of a shaving. It sends each solution that it finds. */
export async function help(input: HelperInput, shift: Shift<Int32Array>): Promise<void> {
  // Nothing reaches this thread through its event loop.
  postponeTurns(Infinity);
  const network = (await buildNetwork(input.flatModel))!;
  const ledger = new Ledger(network, input.addresses);
  const counters = new Counters(COUNTS, input.counters);
  let solutions = 0;
  ledger.onSolution = (values) => {
    counters.publish(shift.thread, { solutions: ++solutions });
    shift.send(values);
  };
  const publish = (): boolean => {
    const { checks, validityChecks } = network.tally;
    counters.publish(shift.thread, { tests: ledger.tests, checks, validityChecks });
    return false;
  };
  const seed = (input.settings.seed ?? 0) + shift.thread;
  shift.run(until(publish, (await Levels.of(ledger, { ...input.settings, seed })).help()));
}
