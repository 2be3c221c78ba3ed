/** Picks one kind of flat constraint by its name. */

import type { FlatConstraint } from "../../compile/flat_model.ts";

export type FlatConstraintNamed<Kind> = Extract<FlatConstraint, { kind: Kind }>;
