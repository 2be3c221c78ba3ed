/** Generated instances, gathered by the parameters that they share. */

import type { Row } from "../results/row.ts";
import { type Case, groupBy } from "./study.ts";

/** The samples of one point of a generator's grid. */
export interface Class {
  readonly cases: readonly Case[];
  readonly tightness: number;
  /** Or the number of constraints, if that was given instead. */
  readonly density: number;
}

/** The classes that differ only in density and tightness. */
export interface Size {
  /** Such as `model-b n=20 d=20`. */
  readonly name: string;
  /** What sizes have in common if they can be drawn against `n`. */
  readonly model: string;
  readonly n: number;
  readonly densityName: "density" | "constraints";
  readonly classes: readonly Class[];
}

/** From the smallest to the largest. */
export function sizesOf(cases: readonly Case[]): Size[] {
  const generated = cases.filter(({ about }) => about.tightness !== null && about.n !== null);
  const samples = [...groupBy(generated, ({ about }) => about.family).values()];
  const sizes = groupBy(samples, ([{ about }]) => `${nameOf(about)} ${about.e === null}`);
  return [...sizes.values()].map((members): Size => {
    const [[{ about }]] = members;
    return {
      name: nameOf(about),
      model: `${about.family.split(" ")[0]} ${about.arity}`,
      n: about.n!,
      densityName: about.e === null ? "density" : "constraints",
      classes: members.map((cases) => {
        const [{ about: { tightness, density, e } }] = cases;
        return { cases, tightness: tightness!, density: density ?? e! };
      }).sort((a, b) => a.density - b.density || a.tightness - b.tightness),
    };
  }).sort((a, b) => a.n - b.n);
}

/** The distinct values of a parameter, ascending. */
export function levelsOf({ classes }: Size, name: "density" | "tightness"): number[] {
  return [...new Set(classes.map((each) => each[name]))].sort((a, b) => a - b);
}

function nameOf({ family }: Row): string {
  return family.replace(/ (e|density|tightness)=\S+/g, "");
}
