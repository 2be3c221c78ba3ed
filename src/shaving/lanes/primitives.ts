import type { Primitive } from "../../compile/flat_model.ts";

export type PrimitiveNamed<Kind> = Extract<Primitive, { kind: Kind }>;
