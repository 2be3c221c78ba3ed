import type { GlobalKind, Lowerings } from "../draft.ts";
import { lowerAllDifferent, lowerAllDifferentLists } from "./all_different.ts";

export const GLOBAL_LOWERINGS: Partial<Lowerings<GlobalKind>> = {
  allDifferent: lowerAllDifferent,
  allDifferentLists: lowerAllDifferentLists,
};
