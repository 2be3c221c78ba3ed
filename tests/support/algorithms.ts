/** Every way to configure a published algorithm. */

import {
  AC_NAMES,
  type AcSettings,
  ARC_ORDERS,
  LAST_MODES,
  RESIDUE_POLICIES,
  RESIDUE_UPDATES,
} from "../../src/runtime/settings.ts";

export const PUBLISHED_NAMES = AC_NAMES.filter((ac) => ac !== "auto");

/** Each algorithm under each arc order, and with each way to keep its last values. */
export const ALGORITHMS: AcSettings[] = PUBLISHED_NAMES.flatMap((ac) =>
  ARC_ORDERS.flatMap((arcOrder): AcSettings[] =>
    ac === "ac6" || ac === "ac7"
      ? LAST_MODES.map((last) => ({ ac, arcOrder, last }))
      : [{ ac, arcOrder }]
  )
);

/** Each policy under each update that means something, with stores of 1, 2, 3 or 100. */
export const POLICIES: AcSettings[] = (["ac3r", "ac3rm"] as const).flatMap((ac) =>
  RESIDUE_POLICIES.flatMap((residuePolicy) =>
    RESIDUE_UPDATES.map((residueUpdate) => ({ ac, residuePolicy, residueUpdate }))
  )
).filter(({ residuePolicy, residueUpdate }) =>
  !(residuePolicy.startsWith("valid") && residueUpdate === "static")
).map((settings, i) => ({ ...settings, residues: [2, 3, 1, 2, 100][i % 5] }));
