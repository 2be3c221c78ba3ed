/** Reads an XCSP3 instance, section by section. */

import { UnsupportedError } from "../../model/errors.ts";
import { Instance, type Objective } from "../../model/instance.ts";
import { isVariable, operation } from "../../model/term.ts";
import type { Task } from "../../runtime/task.ts";
import { quoted } from "../source.ts";
import { parseInstance, type XmlElement } from "../xml.ts";
import { ConstraintReader } from "./blocks.ts";
import { Fields } from "./fields.ts";
import { Names } from "./names.ts";
import { checkAttributes, checkChildren, isConstraintName } from "./syntax.ts";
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
  if (constraints) yield* new ConstraintReader(instance, names).read(constraints);
  const objectives = type === "COP" ? root.required("objectives") : root.child("objectives");
  if (objectives) {
    [instance.objective, ...instance.laterObjectives] = readObjectives(objectives, names);
  }
  const decision = root.child("annotations")?.child("decision");
  if (decision) {
    instance.decisionHint = new Fields(decision, names).terms("list").filter(isVariable);
  }
  return instance;
}

/** The objectives, the most important first. */
function readObjectives(section: XmlElement, names: Names): Objective[] {
  section.expectNoText();
  checkAttributes(section, "combination");
  if (section.children.length === 0) section.fail("<objectives> is empty");
  const combination = new Fields(section, names)
    .choice(section, "combination", ["lexico", "pareto"], "pareto");
  if (section.children.length > 1 && combination !== "lexico") {
    throw new UnsupportedError('multi-objective optimisation without combination="lexico"');
  }
  return section.children.flatMap((element) => readObjective(element, names));
}

function readObjective(element: XmlElement, names: Names): Objective[] {
  const direction = element.name;
  if (direction !== "minimize" && direction !== "maximize") {
    return element.fail(`expected <minimize> or <maximize>, found <${direction}>`);
  }
  const stated = element.attributes.type?.trim() ?? "";
  if (isConstraintName(stated) && !OBJECTIVE_TYPES.some((known) => known === stated)) {
    throw new UnsupportedError(`objectives of type ${stated}`);
  }
  checkAttributes(element, "type");
  checkChildren(element, "list coeffs");
  const fields = new Fields(element, names);
  const type = fields.choice(element, "type", OBJECTIVE_TYPES, "expression");
  const list = fields.terms("list", type === "expression" ? 1 : undefined);
  if (list.length === 0) element.fail("the objective's list is empty");
  const coeffs = fields.has("coeffs") ? fields.terms("coeffs", list.length) : undefined;
  if (type !== "lex") {
    return [{
      direction,
      type: type === "expression" ? "sum" : type,
      list,
      ...coeffs && { coeffs },
    }];
  }
  return list.map((term, i) => ({
    direction,
    type: "sum",
    list: [coeffs ? operation("mul", coeffs[i], term) : term],
  }));
}
