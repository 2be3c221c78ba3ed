import type { GlobalKind, Lowerings } from "../draft.ts";

export const GLOBAL_LOWERINGS: Partial<Lowerings<GlobalKind>> = {};
