/** Walks `<constraints>`: blocks, groups, slides and connectives, down to single constraints. */

import type { Connective, Constraint } from "../../model/constraint.ts";
import { UnsupportedError } from "../../model/errors.ts";
import type { Instance, Label, Origin } from "../../model/instance.ts";
import type { Task } from "../../runtime/task.ts";
import { quoted } from "../source.ts";
import type { XmlElement } from "../xml.ts";
import { READERS } from "./constraints.ts";
import { Fields } from "./fields.ts";
import { groupApplications, slideApplications } from "./groups.ts";
import type { Names } from "./names.ts";
import { RelationReader } from "./relations.ts";
import { checkAttributes, checkConstraint, REIFICATIONS, type Tag } from "./syntax.ts";
import type { Arguments } from "./template.ts";

/** How many terms are read between two pauses, roughly. */
const WORK_PER_STEP = 4096;

/** The fewest and the most constraints that each connective takes. */
const PART_COUNTS: Readonly<Record<Connective, readonly [number, number]>> = {
  and: [1, Infinity],
  or: [1, Infinity],
  xor: [1, Infinity],
  iff: [2, Infinity],
  not: [1, 1],
  ifThen: [2, 2],
  ifThenElse: [3, 3],
};
const CONTAINERS = ["block", "group", "slide"];

/** Takes each constraint that is read. */
type Sink = (constraint: Constraint, origin: Origin) => void;

/** An element that was checked once, and may be read for many arguments. */
interface Template {
  readonly fields: Fields;
  /** A connective and a container have none. */
  readonly tag?: Tag;
  readonly parts?: readonly Template[];
}

export class ConstraintReader {
  readonly #relations: RelationReader = new RelationReader();
  /** The children that have an id, for those that copy one with `as`. */
  readonly #identified: Map<string, XmlElement> = new Map();
  #work: number = 0;
  #nextPause: number = WORK_PER_STEP;

  constructor(private readonly instance: Instance, private readonly names: Names) {}

  read(section: XmlElement): Task<void> {
    checkAttributes(section, "");
    const sink: Sink = (constraint, origin) => this.instance.addConstraint(constraint, origin);
    return this.#contents(section, {}, sink);
  }

  /** Reads what a block, a group or a slide holds. */
  *#contents(container: XmlElement, outer: Origin, sink: Sink): Task<void> {
    const { name, children } = container;
    container.expectNoText();
    if (name !== "group" && name !== "slide") {
      for (const child of children) {
        const origin = originOf(child, outer);
        if (CONTAINERS.includes(child.name) && !isReified(child)) {
          checkAttributes(child);
          yield* this.#contents(child, origin, sink);
        } else yield* this.#add(this.#template(child), undefined, origin, sink);
      }
      return;
    }
    if (children.length === 0) container.fail(`<${name}> has no constraint`);
    const element = name === "group" ? children[0] : children.at(-1)!;
    const applications = name === "group" ? groupApplications : slideApplications;
    const next = applications(container, this.names);
    const template = this.#template(element);
    const shared = originOf(element, outer);
    for (let i = 0, given; (given = next(i)); i++) {
      yield* this.#add(template, given, onLine(shared, given.source.line), sink);
    }
  }

  *#add(template: Template, given: Arguments | undefined, origin: Origin, sink: Sink): Task<void> {
    const read = yield* this.#constraints(template, given);
    if (Array.isArray(read)) { for (const each of read) sink(each, origin); }
    else sink(read, origin);
    template.fields.element.within("constraints", this.instance.constraints.length);
    const work = (this.#work += 16) + this.names.expanded;
    if (work < this.#nextPause) return;
    this.#nextPause = work + WORK_PER_STEP;
    yield;
  }

  #template(element: XmlElement): Template {
    const { name, children } = element;
    const fields = new Fields(element, this.names);
    if (!CONTAINERS.includes(name) && !Object.hasOwn(PART_COUNTS, name)) {
      const tag = checkConstraint(element);
      for (let i = 0; i < children.length; i++) this.#resolveAlias(children[i]);
      this.#work += textLengthOf(element) >> 4;
      return { fields, tag };
    }
    checkAttributes(element);
    if (CONTAINERS.includes(name)) return { fields };
    element.expectNoText();
    // Whether each member is a part, or all of them together, is said nowhere.
    if (name !== "and" && children.some((child) => child.name === "group")) {
      throw new UnsupportedError(`a group inside <${name}>`);
    }
    const [least, most] = PART_COUNTS[name as Connective];
    if (children.length < least || children.length > most) {
      const wanted = `${least === most ? "" : "at least "}${least}`;
      element.fail(`the number of constraints in <${name}> must be ${wanted}`);
    }
    return { fields, parts: children.map((child) => this.#template(child)) };
  }

  /** One element may be several constraints, as a matrix is one for each row and column. */
  *#constraints(template: Template, given: Arguments | undefined): Task<Constraint | Constraint[]> {
    const { fields, tag, parts } = template;
    const { element } = fields;
    fields.given = given;
    let read: Constraint | Constraint[];
    if (tag === "extension") read = yield* this.#relations.extension(fields);
    else if (tag === "regular" || tag === "mdd") {
      read = yield* this.#relations.language(fields, tag);
    } else if (tag) read = READERS[tag](fields);
    else if (parts) {
      const each: Constraint[] = [];
      for (const part of parts) each.push(conjunction(yield* this.#constraints(part, given)));
      read = { kind: "logic", op: element.name as Connective, parts: each };
    } else {
      if (given) throw new UnsupportedError(`a ${element.name} as a template`);
      const all: Constraint[] = read = [];
      yield* this.#contents(element, {}, (constraint) => all.push(constraint));
    }
    return isReified(element) ? reified(conjunction(read), fields) : read;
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

function conjunction(read: Constraint | Constraint[]): Constraint {
  if (!Array.isArray(read)) return read;
  return read.length === 1 ? read[0] : { kind: "logic", op: "and", parts: read };
}

function isReified({ attributes }: XmlElement): boolean {
  return (attributes.reifiedBy ?? attributes.hreifiedFrom ?? attributes.hreifiedTo) !== undefined;
}

function reified(constraint: Constraint, fields: Fields): Constraint {
  const { element } = fields;
  const [[attribute, mode], second] = Object.entries(REIFICATIONS)
    .filter(([name]) => name in element.attributes);
  if (second) element.fail(`<${element.name}> has both ${attribute} and ${second[0]}`);
  return { kind: "reified", constraint, literal: fields.attributeTerm(attribute), mode };
}

function textLengthOf({ text, children }: XmlElement): number {
  let length = text.length;
  for (let i = 0; i < children.length; i++) length += children[i].text.length;
  return length;
}

/** An element is called by its own id or note, and else by those of the nearest around it. */
function originOf(element: XmlElement, outer: Origin): Origin {
  const { attributes, line } = element;
  if ((attributes.id ?? attributes.note ?? attributes.class) === undefined) {
    return onLine(outer, line);
  }
  const [id, note, tags] = ["id", "note", "class"].map((name) => element.label(name));
  const label: Label = { id, note, class: tags };
  return {
    id: id ?? (note === undefined ? outer.id : undefined),
    note: note ?? outer.note,
    class: outer.class && tags ? `${outer.class} ${tags}` : tags ?? outer.class,
    line,
    labels: [...outer.labels ?? [], label],
  };
}

function onLine(origin: Origin, line: number): Origin {
  return origin.labels ? { ...origin, line } : { line };
}
