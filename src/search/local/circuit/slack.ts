/** Takes the variables that need no search out of the circuit. */

import { highOf, interval, lowOf } from "../../../model/ranges.ts";
import { EXCESS, VARIABLE } from "./node.ts";
import type { Plan } from "./plan.ts";

const RISING_HARMS = 1;
const FALLING_HARMS = 2;
const EITHER_HARMS = 3;

/** Pins each variable that does no harm by going one way, such as a load's limit, at that end. */
export function pinSlackVariables({ nodes, penalties }: Plan, cost: number): void {
  const harms = new Uint8Array(nodes.length);
  harms[cost] = EITHER_HARMS;
  for (let node = nodes.length - 1; node >= 0; node--) {
    const { kind, input, histogram, values } = nodes[node];
    const monotone = kind === EXCESS && penalties.has(node) && harms[node] === 0;
    input.nodes.forEach((source, i) =>
      harms[source] |= monotone ? input.coeffs[i] > 0 ? RISING_HARMS : FALLING_HARMS : EITHER_HARMS
    );
    if (histogram && histogram !== nodes[node + 1]?.histogram) {
      for (const member of histogram.members) harms[member] = EITHER_HARMS;
    }
    if (kind !== VARIABLE || harms[node] === EITHER_HARMS) continue;
    const end = harms[node] === FALLING_HARMS ? highOf(values) : lowOf(values);
    nodes[node] = { ...nodes[node], values: interval(end, end) };
  }
}
