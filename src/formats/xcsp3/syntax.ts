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
  allEqual: "list+ except",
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
  flow: "list balance arcs weights condition",
  circuit: "list size",
  instantiation: "list values",
} as const;

export type Tag = keyof typeof CHILDREN;

/** Children that belong to different forms of a constraint, so that one would be ignored. */
const EXCLUSIONS: { readonly [Name in Tag]?: readonly (readonly [string, string])[] } = {
  extension: [["supports", "conflicts"]],
  allDifferent: [["list", "matrix"]],
  ordered: [["list", "matrix"]],
  lex: [["list", "matrix"]],
  element: [["list", "matrix"], ["value", "condition"]],
};

/**
 * The attributes that are read, on a constraint or on a `constraint/child`. Any other might change
 * the meaning, so it is refused.
 */
const ATTRIBUTES: Readonly<Record<string, string>> = {
  slide: "circular",
  "slide/list": "offset collect",
  ordered: "case",
  lex: "case",
  "precedence/values": "covered",
  "cardinality/values": "closed",
  "minimum/list": "startIndex",
  "minimum/index": "rank",
  "maximum/list": "startIndex",
  "maximum/index": "rank",
  minimumArg: "rank",
  "minimumArg/list": "startIndex",
  maximumArg: "rank",
  "maximumArg/list": "startIndex",
  "element/list": "startIndex",
  "element/index": "rank",
  "element/matrix": "startRowIndex startColIndex",
  channel: "startIndex",
  "channel/list": "startIndex",
  noOverlap: "zeroIgnored",
  "binPacking/conditions": "startIndex",
  circuit: "startIndex",
  "circuit/list": "startIndex",
  // A solution that is pasted among the constraints keeps its cost.
  instantiation: "cost",
};

/** The attributes that tie a constraint to a variable, and how. */
export const REIFICATIONS = {
  reifiedBy: "iff",
  hreifiedFrom: "implies",
  hreifiedTo: "impliedBy",
} as const;

/** XCSP3 beyond what is read. */
const OTHER_CONSTRAINTS =
  "adhoc allDisjoint allDistant allIncomparable allIntersecting arbo balance cardinalities " +
  "deviation dbd grammar nArbos nCircuits nCliques nPaths nTrees networkFlow partition path " +
  "permutation range refutation roots seqbin smart spread stretch subsetAllDifferent sumCosts tree";
const OTHER_CHILDREN = "cost machines conditions matrix set mset index list except operator limit";

export function isConstraintName(name: string): boolean {
  return Object.hasOwn(CHILDREN, name) || has(OTHER_CONSTRAINTS, name);
}

/** Refuses all attributes but labels and `known`, which are by default those of a constraint. */
export function checkAttributes({ name, attributes }: XmlElement, known?: string): void {
  for (const attribute in attributes) {
    if (attribute === "id" || attribute === "note" || attribute === "class") continue;
    if (has(known ?? ATTRIBUTES[name] ?? "", attribute)) continue;
    if (known === undefined && Object.hasOwn(REIFICATIONS, attribute)) continue;
    if (known === undefined && attribute === "type") checkType(name, attributes.type!.trim());
    else if (/^(violation|defaultCost)/.test(attribute)) {
      throw new UnsupportedError(`soft constraints (${attribute})`);
    } else throw new UnsupportedError(`the attribute ${attribute} of <${name}>`);
  }
}

function checkType(name: string, type: string): void {
  if (type === "soft") throw new UnsupportedError("soft constraints");
  const isKnown = type === "hard" || (name === "instantiation" && has("solution optimum", type)) ||
    (name === "extension" && /^hybrid(-[12])?$/.test(type));
  if (!isKnown) throw new UnsupportedError(`<${name}> of type ${type}`);
}

/** Refuses the attributes that are not read on a child of this element. */
export function checkChildAttributes(parent: XmlElement, child: XmlElement): void {
  for (const _ in child.attributes) {
    return checkAttributes(child, `as ${ATTRIBUTES[`${parent.name}/${child.name}`] ?? ""}`);
  }
}

/** The tag of a constraint whose attributes and children are all understood. */
export function checkConstraint(element: XmlElement): Tag {
  // PyCSP3 spells it so in a slide.
  const name = element.name === "intention" ? "intension" : element.name;
  if (!Object.hasOwn(CHILDREN, name)) {
    if (has(OTHER_CONSTRAINTS, name)) throw new UnsupportedError(`the constraint ${name}`);
    element.fail(`unknown constraint <${name}>`);
  }
  checkAttributes(element);
  checkChildren(element, CHILDREN[name as Tag]);
  const clash = EXCLUSIONS[name as Tag]?.find((pair) => pair.every((one) => element.child(one)));
  if (clash) element.fail(`<${name}> cannot have both <${clash[0]}> and <${clash[1]}>`);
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
      checkChildAttributes(element, child);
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
  const hasList = element.child("list") ?? element.child("matrix");
  if (children.length > 0 && (hasList || !allowed.startsWith("list"))) {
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
