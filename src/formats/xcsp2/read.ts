/** XCSP 2.0 and 2.1, in the abridged notation of the solver competitions. */

import type { Constraint, Table } from "../../model/constraint.ts";
import { UnsupportedError } from "../../model/errors.ts";
import { Instance } from "../../model/instance.ts";
import { MAX_VALUE } from "../../model/ranges.ts";
import type { Term, Variable } from "../../model/term.ts";
import type { Task } from "../../runtime/task.ts";
import { scanDomain } from "../domain.ts";
import { END, Scanner } from "../scanner.ts";
import { quoted } from "../source.ts";
import { Names } from "../xcsp3/names.ts";
import { fill, type Pattern } from "../xcsp3/template.ts";
import { TermScanner } from "../xcsp3/term_scanner.ts";
import { parseInstance, type XmlElement } from "../xml.ts";
import { readGlobal } from "./globals.ts";
import { parametersOf, termOf } from "./parameters.ts";

type Relation = { readonly table: Table; readonly supports: boolean };
type Predicate = { readonly arity: number; readonly body: readonly Pattern[] };

/** Each section, and the name of its children. */
const SECTIONS = {
  domains: "domain",
  variables: "variable",
  relations: "relation",
  predicates: "predicate",
  constraints: "constraint",
} as const;

const TUPLES_PER_STEP = 4096;

export function* readXcsp2(text: string): Task<Instance> {
  const root = yield* parseInstance(text);
  const type = root.child("presentation")?.attributes.type?.trim() ?? "CSP";
  if (type !== "CSP") throw new UnsupportedError(`instances of type ${type}`);
  for (const name of ["functions", "quantification"]) {
    if (root.child(name)) throw new UnsupportedError(`<${name}>`);
  }
  root.expectOnly(["presentation", ...Object.keys(SECTIONS)]);
  root.required("variables");
  const instance = new Instance();
  const domains = yield* named(root, "domains", (element) => scanDomain(abridged(element)));
  const variables = yield* named(root, "variables", (element) => {
    const name = element.attribute("domain");
    const domain = domains.get(name) ?? element.fail(`unknown domain ${quoted(name)}`);
    element.within("variables", instance.variables.length + 1);
    return instance.addVariable(element.attribute("name"), domain);
  });
  const relations = new Map<string, Relation>();
  for (const [name, task] of yield* named(root, "relations", readRelation)) {
    relations.set(name, yield* task);
  }
  const predicates = yield* named(root, "predicates", readPredicate);
  for (const element of membersOf(root, "constraints")) {
    const reference = element.attribute("reference");
    const definition = relations.get(reference) ?? predicates.get(reference);
    instance.constraints.push(...readConstraint(element, definition, variables));
    element.within("constraints", instance.constraints.length);
    yield;
  }
  return instance;
}

function membersOf(root: XmlElement, name: keyof typeof SECTIONS): XmlElement[] {
  const section = root.child(name);
  section?.expectNoText();
  const stray = section?.children.find((child) => child.name !== SECTIONS[name]);
  stray?.fail(`expected <${SECTIONS[name]}>, found <${stray.name}>`);
  return section?.children ?? [];
}

/** What `read` makes of each member of a section, by name. */
function* named<Value>(
  root: XmlElement,
  section: keyof typeof SECTIONS,
  read: (element: XmlElement) => Value,
): Task<Map<string, Value>> {
  const values = new Map<string, Value>();
  for (const element of membersOf(root, section)) {
    const name = element.attribute("name");
    if (values.has(name)) element.fail(`${quoted(name)} is declared twice`);
    values.set(name, read(element));
    yield;
  }
  return values;
}

function abridged(element: XmlElement): Scanner {
  if (element.children.length > 0) {
    throw new UnsupportedError("the fully tagged notation of XCSP 2.1");
  }
  return new Scanner(element);
}

function* readRelation(element: XmlElement): Task<Relation> {
  const semantics = element.attribute("semantics");
  if (semantics === "soft") throw new UnsupportedError("soft relations");
  if (semantics !== "supports" && semantics !== "conflicts") {
    element.fail(`semantics must be supports or conflicts, found ${quoted(semantics)}`);
  }
  const arity = Number(element.attribute("arity"));
  if (!Number.isInteger(arity) || arity < 1) element.fail("arity must be a positive integer");
  const scanner = abridged(element);
  const cells = new Int32Array(scanner.text.length + 1 >> 1);
  let size = 0;
  for (let tuples = 1; scanner.peek() !== END; tuples++) {
    let possible = true;
    for (let i = 0; i < arity; i++) {
      const value = scanner.integer();
      possible &&= Math.abs(value) <= MAX_VALUE;
      cells[size + i] = value;
    }
    if (possible) size += arity;
    if (scanner.peek() !== END) scanner.expect("|");
    if (tuples % TUPLES_PER_STEP === 0) yield;
  }
  return { table: { arity, cells: cells.slice(0, size) }, supports: semantics === "supports" };
}

function readPredicate(element: XmlElement): Predicate {
  const names = new Names();
  const formals = abridged(element.required("parameters"));
  while (formals.peek() !== END) {
    formals.expect("int");
    const name = formals.name("a parameter");
    if (names.scalars.has(name)) formals.fail(`the parameter ${name} is declared twice`);
    names.scalars.set(name, { op: "%", index: names.scalars.size });
  }
  const expression = element.required("expression");
  const [other] = expression.children;
  if (other && !expression.child("functional")) {
    throw new UnsupportedError(`expressions in <${other.name}> notation`);
  }
  const functional = expression.required("functional");
  const body = new TermScanner(functional, names, {}).list();
  if (body.length !== 1) functional.fail(`expected one expression, found ${body.length}`);
  return { arity: names.scalars.size, body };
}

function readConstraint(
  element: XmlElement,
  definition: Relation | Predicate | undefined,
  variables: ReadonlyMap<string, Variable>,
): Constraint[] {
  const scope = (element.attribute("scope").match(/\S+/g) ?? []).map((name) =>
    variables.get(name) ?? element.fail(`unknown variable ${quoted(name)}`)
  );
  const given = element.child("parameters");
  const parameters = given ? parametersOf(given, variables) : undefined;
  if (!definition) {
    const reference = element.attribute("reference");
    if (!/^global:/i.test(reference)) {
      element.fail(`unknown relation or predicate ${quoted(reference)}`);
    }
    return readGlobal(reference.slice("global:".length), parameters ?? [scope], given ?? element);
  }
  const arity = "table" in definition ? definition.table.arity : definition.arity;
  const items = "table" in definition || !parameters
    ? scope
    : parameters.map((each) => termOf(each, element));
  if (items.length !== arity) element.fail(`expected ${arity} arguments, found ${items.length}`);
  if ("table" in definition) return [{ kind: "extension", list: items, ...definition }];
  const [predicate] = fill(
    definition.body,
    { items, restFrom: 0, source: element },
    false,
  ) as Term[];
  return [{ kind: "intension", predicate }];
}
