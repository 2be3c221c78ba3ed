import type { Primitive } from "../../network/blueprint.ts";

export type PrimitiveNamed<Kind> = Extract<Primitive, { kind: Kind }>;
