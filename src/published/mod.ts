/** The published algorithms, by name. */

import type { Store } from "../engine/store.ts";
import { UnsupportedError } from "../model/errors.ts";
import type { AcSettings } from "../runtime/settings.ts";
import { Ac2001 } from "./ac2001.ts";
import { Ac2001p } from "./ac2001p.ts";
import { Ac3 } from "./ac3.ts";
import { Ac32 } from "./ac3_2.ts";
import { Ac3d } from "./ac3d.ts";
import { Ac3p } from "./ac3p.ts";
import { Ac3r } from "./ac3r.ts";
import { Ac3rm } from "./ac3rm.ts";
import { Ac6 } from "./ac6.ts";
import { Ac7 } from "./ac7.ts";
import type { Arc } from "./arcs/arc.ts";
import type { ArcGraph } from "./arcs/arc_graph.ts";
import type { Lasts } from "./lasts/lasts.ts";
import { RecomputedLasts } from "./lasts/recomputed_lasts.ts";
import { SavedLasts } from "./lasts/saved_lasts.ts";
import { ResidueStores } from "./residues/residue_stores.ts";
import { type Residues, SingleResidues } from "./residues/residues.ts";
import { utilityOf } from "./residues/utilities.ts";
import type { Reviser } from "./reviser.ts";
import { SupportLists } from "./support_lists.ts";

/** What a reviser is made for. */
export interface Workload {
  readonly store: Store;
  readonly settings: AcSettings;
  readonly graph: ArcGraph;
  /** Those of the graph and those of the tables. */
  readonly arcs: readonly Arc[];
  /** How many pairs of an arc and a value there are. */
  readonly slots: number;
}

export type PublishedName = Exclude<AcSettings["ac"], "auto" | undefined>;
type GeneralName = "ac3" | "ac3r" | "ac3rm" | "ac2001" | "ac3.2";
type Makers<Name extends string, Made> = Readonly<Record<Name, (work: Workload) => Made>>;

/** The algorithms for constraints of any arity. */
export const GENERAL_REVISERS: Makers<GeneralName, Reviser<Arc>> = {
  ac3: () => new Ac3(),
  ac3r: (work) => new Ac3r(residuesFor(work)),
  ac3rm: (work) => new Ac3rm(residuesFor(work)),
  ac2001: (work) => new Ac2001(savedLastsFor(work)),
  "ac3.2": (work) => new Ac32(savedLastsFor(work), new SingleResidues(work.slots)),
};

/** The others, for binary constraints only. */
export const BINARY_REVISERS: Makers<Exclude<PublishedName, GeneralName>, Reviser> = {
  ac3p: () => new Ac3p(),
  ac3d: ({ store }) => new Ac3d(store),
  ac2001p: (work) => new Ac2001p(savedLastsFor(work)),
  ac6: (work) => new Ac6(listsFor(work), lastsFor(work)),
  ac7: (work) => new Ac7(listsFor(work), lastsFor(work)),
};

export function isGeneral(name: PublishedName): name is GeneralName {
  return name in GENERAL_REVISERS;
}

/** The most supports that one thread remembers. */
const MAX_SUPPORTS = 2 ** 28;

function needRoom(supports: number): void {
  if (supports <= MAX_SUPPORTS) return;
  throw new UnsupportedError(`remembering ${supports} supports (the limit is ${MAX_SUPPORTS})`);
}

function residuesFor({ store, settings, arcs, slots }: Workload): Residues {
  const { residues = 1, residuePolicy = "fifo" } = settings;
  const mostTuples = arcs.reduce((most, arc) => Math.max(most, arc.tuplesPerValue()), 1);
  const capacity = Math.min(residues, mostTuples);
  needRoom(slots * capacity);
  if (capacity === 1 && residuePolicy === "fifo") return new SingleResidues(slots);
  const utility = utilityOf(residuePolicy, store.trail);
  const update = settings.residueUpdate ?? (utility.earned ? "dynamic" : "static");
  return new ResidueStores(slots, capacity, utility, update);
}

function savedLastsFor({ store, slots }: Workload): SavedLasts {
  needRoom(slots);
  return new SavedLasts(store, slots);
}

function lastsFor(work: Workload): Lasts {
  const { store, settings, graph, slots } = work;
  return settings.last === "recompute"
    ? new RecomputedLasts(store, graph, slots)
    : savedLastsFor(work);
}

function listsFor({ store, graph, slots }: Workload): SupportLists {
  needRoom(slots);
  return new SupportLists(store, graph, slots);
}
