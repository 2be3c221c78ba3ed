import type { FlatConstraint } from "../../compile/flat_model.ts";

export type FlatConstraintNamed<Kind> = Extract<FlatConstraint, { kind: Kind }>;
