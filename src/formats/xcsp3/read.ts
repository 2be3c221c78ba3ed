import type { Constraint } from "../../model/constraint.ts";
import { UnsupportedError } from "../../model/errors.ts";
import { Instance, type Objective } from "../../model/instance.ts";
import { isVariable } from "../../model/term.ts";
import type { Task } from "../../runtime/task.ts";
import { quoted } from "../source.ts";
import { parseInstance, type XmlElement } from "../xml.ts";
import { READERS } from "./constraints.ts";
import { Fields } from "./fields.ts";
import { type Applications, groupApplications, slideApplications } from "./groups.ts";
import { Names } from "./names.ts";
import { RelationReader } from "./relations.ts";
import { checkAttributes, checkChildren, checkConstraint } from "./syntax.ts";
import { VariableReader } from "./variables.ts";

const SECTIONS = ["variables", "constraints", "objectives", "annotations"];
const OTHER_FRAMEWORKS =
  /^(WCSP|FCSP|QCSP\+?|QCOP\+?|SCSP|SCOP|QSTR|TCSP|NCSP|NCOP|DisCSP|DisWCSP)$/;
const OBJECTIVE_TYPES = [
  "expression",
  "sum",
  "product",
  "minimum",
  "maximum",
  "nValues",
  "lex",
] as const;

/** How many terms are read between two pauses, roughly. */
const WORK_PER_STEP = 4096;

export function* readXcsp3(text: string): Task<Instance> {
  const root = yield* parseInstance(text);
  const type = root.attributes.type?.trim() ?? "CSP";
  if (OTHER_FRAMEWORKS.test(type)) throw new UnsupportedError(`instances of type ${type}`);
  if (type !== "CSP" && type !== "COP") root.fail(`unknown type of instance ${quoted(type)}`);
  root.expectOnly(SECTIONS);
  const instance = new Instance();
  const names = new Names();
  yield* new VariableReader(instance, names).read(root.required("variables"));
  const constraints = root.child("constraints");
  if (constraints) yield* new ConstraintReader(instance.constraints, names).block(constraints);
  const objectives = type === "COP" ? root.required("objectives") : root.child("objectives");
  if (objectives) instance.objective = readObjective(objectives, names);
  const decision = root.child("annotations")?.child("decision");
  if (decision) {
    instance.decisionHint = new Fields(decision, names).terms("list").filter(isVariable);
  }
  return instance;
}

class ConstraintReader {
  readonly #relations: RelationReader = new RelationReader();
  /** The children that have an id, for those that copy one with `as`. */
  readonly #identified: Map<string, XmlElement> = new Map();
  #work: number = 0;
  #nextPause: number = WORK_PER_STEP;

  constructor(private readonly constraints: Constraint[], private readonly names: Names) {}

  *block(block: XmlElement): Task<void> {
    checkAttributes(block);
    block.expectNoText();
    for (const element of block.children) {
      const { name, children } = element;
      if (name === "block") yield* this.block(element);
      else if (name === "group" || name === "slide") {
        checkAttributes(element);
        element.expectNoText();
        if (children.length === 0) element.fail(`<${name}> has no constraint`);
        if (name === "group") {
          yield* this.#apply(children[0], groupApplications(element, this.names));
        } else yield* this.#apply(children.at(-1)!, slideApplications(element, this.names));
      } else yield* this.#apply(element);
    }
  }

  /** Reads a constraint once, or a template once for each of its applications. */
  *#apply(element: XmlElement, applications?: Applications): Task<void> {
    if (applications && element.name === "slide") {
      throw new UnsupportedError("a slide as a template");
    }
    const tag = checkConstraint(element);
    const { children } = element;
    for (let i = 0; i < children.length; i++) this.#resolveAlias(children[i]);
    const fields = new Fields(element, this.names);
    for (let i = 0; applications ? (fields.given = applications(i)) : i === 0; i++) {
      const read = tag === "extension"
        ? yield* this.#relations.extension(fields)
        : tag === "regular" || tag === "mdd"
        ? yield* this.#relations.language(fields, tag)
        : READERS[tag](fields);
      if (Array.isArray(read)) { for (const each of read) this.constraints.push(each); }
      else this.constraints.push(read);
      this.#work += i === 0 ? 16 + (textLengthOf(element) >> 4) : 16;
      const work = this.#work + this.names.expanded;
      if (work < this.#nextPause) continue;
      this.#nextPause = work + WORK_PER_STEP;
      element.within("constraints", this.constraints.length);
      yield;
    }
  }

  #resolveAlias(child: XmlElement): void {
    const { id, as } = child.attributes;
    if (as !== undefined) {
      child.text = this.#identified.get(as)?.text ??
        child.fail(`as=${quoted(as)} names nothing that is declared before`);
    }
    if (id !== undefined) this.#identified.set(id, child);
  }
}

function textLengthOf({ text, children }: XmlElement): number {
  let length = text.length;
  for (let i = 0; i < children.length; i++) length += children[i].text.length;
  return length;
}

function readObjective(section: XmlElement, names: Names): Objective {
  section.expectNoText();
  if (section.children.length > 1) throw new UnsupportedError("multi-objective optimisation");
  const element = section.children[0] ?? section.fail("<objectives> is empty");
  const direction = element.name;
  if (direction !== "minimize" && direction !== "maximize") {
    return element.fail(`expected <minimize> or <maximize>, found <${direction}>`);
  }
  checkChildren(element, "list coeffs");
  const fields = new Fields(element, names);
  const type = fields.choice(element, "type", OBJECTIVE_TYPES, "expression");
  if (type === "lex") throw new UnsupportedError("objectives of type lex");
  const list = fields.terms("list", type === "expression" ? 1 : undefined);
  if (list.length === 0) element.fail("the objective's list is empty");
  return {
    direction,
    type: type === "expression" ? "sum" : type,
    list,
    ...fields.has("coeffs") && { coeffs: fields.terms("coeffs", list.length) },
  };
}
