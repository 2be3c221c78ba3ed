/** Which elements are constraints, and what each may hold. */

import { UnsupportedError } from "../../model/errors.ts";
import { remember } from "../../runtime/remember.ts";
import type { XmlElement } from "../xml.ts";

/** The children that each constraint may have. One marked `+` may come several times. */
const CHILDREN = {
  intension: "function",
  clause: "list",
  extension: "list supports conflicts",
  regular: "list transitions start final",
  mdd: "list transitions",
  allDifferent: "list+ matrix except",
  allEqual: "list except",
  ordered: "list+ matrix lengths operator",
  lex: "list+ matrix operator",
  precedence: "list values",
  sum: "list coeffs condition",
  count: "list values condition",
  nValues: "list except condition",
  cardinality: "list values occurs",
  minimum: "list index condition",
  maximum: "list index condition",
  minimumArg: "list condition",
  maximumArg: "list condition",
  element: "list matrix index value condition",
  channel: "list+ value",
  noOverlap: "origins lengths",
  cumulative: "origins lengths ends heights condition",
  binPacking: "list sizes condition conditions limits loads",
  knapsack: "list weights profits condition+ limit",
  circuit: "list size",
  instantiation: "list values",
} as const;

export type Tag = keyof typeof CHILDREN;

/** XCSP3 beyond its core. */
const OTHER_CONSTRAINTS =
  "adhoc allDisjoint allDistant allIncomparable allIntersecting and arbo balance cardinalities " +
  "deviation dbd flow grammar ifThen ifThenElse iff nArbos nCircuits nCliques nPaths nTrees " +
  "networkFlow not or partition path permutation range roots seqbin smart spread stretch " +
  "sumCosts tree xor";
const OTHER_CHILDREN = "cost machines conditions matrix set mset index list except operator limit";
const OTHER_ATTRIBUTES: Readonly<Record<string, string>> = {
  reifiedBy: "reification",
  hreifiedFrom: "half reification",
  hreifiedTo: "half reification",
  violationCost: "soft constraints",
  violationMeasure: "soft constraints",
  defaultCost: "soft constraints",
};

/** Refuses the attributes that change the meaning of a constraint, a group or a block. */
export function checkAttributes({ name, attributes }: XmlElement): void {
  for (const attribute in attributes) {
    if (Object.hasOwn(OTHER_ATTRIBUTES, attribute)) {
      throw new UnsupportedError(`${OTHER_ATTRIBUTES[attribute]} (${attribute})`);
    }
  }
  const { type = "hard" } = attributes;
  if (type === "soft") throw new UnsupportedError("soft constraints");
  // A solution that is pasted among the constraints keeps its type.
  if (type !== "hard" && name !== "instantiation") {
    throw new UnsupportedError(`<${name}> of type ${type}`);
  }
}

/** The tag of a constraint whose attributes and children are all understood. */
export function checkConstraint(element: XmlElement): Tag {
  const { name } = element;
  if (!Object.hasOwn(CHILDREN, name)) {
    if (has(OTHER_CONSTRAINTS, name)) throw new UnsupportedError(`the constraint ${name}`);
    element.fail(`unknown constraint <${name}>`);
  }
  checkAttributes(element);
  checkChildren(element, CHILDREN[name as Tag]);
  return name as Tag;
}

/** `allowed` names the children, as in `CHILDREN`. */
export function checkChildren(element: XmlElement, allowed: string): void {
  const { children } = element;
  const repeats = repeatsIn(allowed);
  for (let i = 0; i < children.length; i++) {
    const child = children[i];
    const { name } = child;
    const mayRepeat = repeats.get(name);
    if (mayRepeat || (mayRepeat === false && element.child(name) === child)) {
      if (child.children.length === 0) continue;
      const [inner] = child.children;
      inner.fail(`unexpected <${inner.name}> in <${name}>`);
    } else if (mayRepeat === false && name !== "list") {
      child.fail(`<${element.name}> has more than one <${name}>`);
    } else if (has(OTHER_CHILDREN, name)) {
      const what = mayRepeat === false ? "several lists" : `<${name}>`;
      throw new UnsupportedError(`${element.name} with ${what}`);
    } else child.fail(`unexpected <${name}> in <${element.name}>`);
  }
  if (children.length > 0 && (element.child("list") || !allowed.startsWith("list"))) {
    element.expectNoText();
  }
}

const parsed: Map<string, Map<string, boolean>> = new Map();

/** For each name, whether it may come several times. */
function repeatsIn(allowed: string): ReadonlyMap<string, boolean> {
  return remember(
    parsed,
    allowed,
    () => new Map(allowed.split(" ").map((word) => [word.replace("+", ""), word.endsWith("+")])),
  );
}

function has(words: string, word: string): boolean {
  return words.split(" ").includes(word);
}
